import Database from 'better-sqlite3';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { migrate, shippedMigrations } from '../../../../electron/backend/store/migrations.ts';
import { isNetworkPath, parseMounts } from '../../../../electron/backend/store/network-share.ts';
import { Project } from '../../../../electron/backend/store/project.ts';
import { Specimens } from '../../../../src-core/project/records.ts';
import { crofton } from '../../../support/cli.ts';
import { scratchFolder } from '../../../support/scratch.ts';

function closedProject() {
  const path = join(scratchFolder(), 'Test.crofton');
  Project.create(path, 'tester').close();
  return path;
}
function open(path) {
  const project = Project.open(path, 'tester');
  onTestFinished(() => project.close());
  return project;
}
const addSpecimen = (project, id, name = id) =>
  project.commit('test', 'Added', (editor) => editor.put(Specimens, id, { id, name, group: '' }));

test.each([
  [
    'is not a Crofton project',
    (path) => writeFileSync(path, 'just some text, and long enough to be taken for a header. '.repeat(9)),
  ],
  ['is not a Crofton project', (path) => writeFileSync(path, '')],
  ['is not a Crofton project', (path) => new Database(path).exec('PRAGMA application_id = 7').close()],
  ['is damaged or cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 9000))],
  ['was saved by a newer version of Crofton', (path) => new Database(path).exec('PRAGMA user_version = 999').close()],
])('a file that %s is refused and left as it was', (reason, spoil) => {
  const path = closedProject();
  spoil(path);
  const bytes = readFileSync(path);
  expect(() => open(path)).toThrow(`"${path}" ${reason}`);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test('a project is never created over another file', () => {
  expect(() => Project.create(closedProject(), 'tester')).toThrow('it already exists');
});

test('a second program cannot open a project that is open', async () => {
  const path = closedProject();
  open(path);
  expect(await crofton('project', 'show', path)).toMatchObject({
    code: 2,
    stderr: `"${path}" is open in another window or program.\n`,
  });
});

test('an action that fails half way leaves neither its edits nor an event', () => {
  const project = open(closedProject());
  const failing = (editor) => {
    editor.put(Specimens, 'a', { id: 'a', name: 'a', group: '' });
    throw new Error('stop');
  };
  expect(() => project.commit('test', 'Failing', failing)).toThrow('stop');
  expect([project.list(Specimens), project.events.head().seq]).toEqual([[], 1]);
});

test('a full disk refuses the action, keeps all before it, and lets the work go on afterwards', () => {
  const pragma = vi.spyOn(Database.prototype, 'pragma');
  const project = open(closedProject());
  const connection = pragma.mock.contexts.at(-1);
  pragma.mockRestore();
  addSpecimen(project, 'a');
  // SQLite then gives the same error as when the disk has no room.
  connection.pragma('max_page_count = 1');
  expect(() => addSpecimen(project, 'b', 'x'.repeat(100_000))).toThrow('is on a full disk');
  connection.pragma('max_page_count = 100000');
  addSpecimen(project, 'c');
  expect(project.list(Specimens).map(({ id }) => id)).toEqual(['a', 'c']);
});

test.skipIf(process.platform === 'win32')(
  'a read-only project opens for reading, and says why it takes no change',
  () => {
    const path = closedProject();
    chmodSync(path, 0o444);
    for (const folder of [join(path, '..'), process.env.CROFTON_HOME]) chmodSync(folder, 0o755);
    // Root may write anything, so the real user is changed for the moment of opening.
    const asRoot = process.getuid() === 0;
    if (asRoot) process.seteuid(65534);
    let project;
    try {
      project = open(path);
    } finally {
      if (asRoot) process.seteuid(0);
    }
    expect(project.events.head().seq).toBe(1);
    expect(() => addSpecimen(project, 'a')).toThrow('is read-only');
  },
);

test('a migration first copies the old file, and a failing step leaves the old format', () => {
  const path = closedProject();
  const format = shippedMigrations().length;
  const database = new Database(path);
  const formatOf = (connection) => connection.pragma('user_version', { simple: true });
  expect(() => migrate(database, path, [...shippedMigrations(), 'CREATE TABLE later (a); NONSENSE'])).toThrow();
  expect(formatOf(database)).toBe(format);

  migrate(database, path, [...shippedMigrations(), 'CREATE TABLE later (a)']);
  expect(formatOf(database)).toBe(format + 1);
  database.close();
  expect(existsSync(`${path}.format-${format}-2.backup`)).toBe(true);
  expect(open(`${path}.format-${format}.backup`).events.head().seq).toBe(1);
});

test('network shares are told from local disks on all three systems', () => {
  const linux = parseMounts(
    '/dev/sda1 / ext4 rw 0 0\nnas:/lab /mnt/lab\\040data nfs4 rw 0 0\n/dev/sdb /mnt/lab\\040data/usb vfat rw 0 0\n',
  );
  const macOs = parseMounts(
    '/dev/disk3s1 on / (apfs, local)\n//me@nas/lab on /Volumes/lab (smbfs, nodev, mounted by me)\n',
  );
  expect(
    ['/mnt/lab data/a', '/mnt/lab data2/a', '/mnt/lab data/usb/a'].map((path) => isNetworkPath(path, linux)),
  ).toEqual([true, false, false]);
  expect(['/Volumes/lab/a', '/Users/me/a'].map((path) => isNetworkPath(path, macOs))).toEqual([true, false]);
  expect(['\\\\nas\\lab\\a', 'C:\\lab\\a'].map((path) => isNetworkPath(path, []))).toEqual([true, false]);
});
