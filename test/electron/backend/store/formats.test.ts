import { unzipSync } from 'fflate';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { assetPath } from '../../../../electron/backend/assets.ts';
import { shippedMigrations } from '../../../../electron/backend/store/migrations.ts';
import { auditApi } from '../../../../src-core/contract/audit.ts';
import { recordApi } from '../../../../src-core/contract/record.ts';
import { reportsApi } from '../../../../src-core/contract/reports.ts';
import { workspaceApi } from '../../../../src-core/contract/workspace.ts';
import { openTestProject } from '../../../support/backend.ts';
import { scratchFolder } from '../../../support/scratch.ts';

/** Each zip holds projects that the window made in that format, with results from all its pages. It is never made again. */
function unpack(format) {
  const folder = scratchFolder();
  const files = Object.entries(unzipSync(readFileSync(assetPath('test/fixtures/formats', `format-${format}.zip`))));
  for (const [name, bytes] of files.filter(([name]) => !name.endsWith('/'))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return files.map(([name]) => join(folder, name)).filter((path) => path.endsWith('.crofton'));
}

test.each(shippedMigrations().map((_, i) => i + 1))(
  'projects of format %i open whole, verify and report',
  async (format) => {
    const { call, view, folder } = await openTestProject();
    const projects = unpack(format);
    expect(projects.length).toBeGreaterThan(0);
    for (const path of projects) {
      await call(workspaceApi.open, { path });
      const { head, results } = await view();
      expect(
        results.filter(({ stale }) => stale),
        path,
      ).toEqual([]);
      // The bundled examples are left out of the zip.
      await call(recordApi.relink, { path: assetPath('examples') });
      expect((await call(auditApi.verify, { head })).problems, path).toEqual([]);
      await call(reportsApi.write, { path: join(folder, 'report.html') });
      expect(readFileSync(join(folder, 'report.html'), 'utf8'), path).not.toContain('A picture is left out');
    }
  },
);
