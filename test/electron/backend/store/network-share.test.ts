import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Project } from '../../../../electron/backend/store/project.ts';
import { scratchFolder } from '../../../support/scratch.ts';

test('a virtual drive of Windows that has no real paths counts as a share', () => {
  const path = join(scratchFolder(), 'a.crofton');
  Project.create(path, 'tester').close();
  const native = vi.spyOn(realpathSync, 'native').mockImplementation(() => {
    throw Object.assign(new Error('EISDIR'), { code: 'EISDIR' });
  });
  onTestFinished(() => native.mockRestore());
  const project = Project.open(path, 'tester');
  project.close();
  expect(project.readOnly).toContain('network share');
  expect(() => Project.create(`${path}2`, 'tester')).toThrow('network share');
});
