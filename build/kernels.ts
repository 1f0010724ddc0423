// `node build/kernels.ts` compiles the SIMD kernels. The result is committed, so that the source runs with no build.
import asc from 'assemblyscript/asc';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = join(import.meta.dirname, '../electron/backend/segmentation');

/** The module as base64, the form in which the bundle can carry it. */
export async function compileKernels(): Promise<string> {
  const sources = Object.fromEntries(
    ['kernels.ts', 'network.ts'].map((name) => [name, readFileSync(join(folder, 'assembly', name), 'utf8')]),
  );
  const options = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], noAssert: true };
  const { binary, stderr } = await asc.compileString(sources, options);
  if (!binary) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString('base64');
}

if (process.argv[1] === import.meta.filename) {
  const compiled = { builtBy: 'node build/kernels.ts', base64: await compileKernels() };
  writeFileSync(join(folder, 'assembly/kernels.json'), `${JSON.stringify(compiled, null, 2)}\n`);
}
