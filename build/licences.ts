import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: unknown;
  readonly dependencies?: Record<string, string>;
}

const readManifest = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;

function findPackage(name: string, from: string): string {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return folder;
  if (dirname(from) === from) throw new Error(`The package ${name} is not installed.`);
  return findPackage(name, dirname(from));
}

/** The packages that ship beside the bundle. Node itself is left out of the installers. */
function runtimePackages(root: string): string[] {
  const folders = new Set([root]);
  for (const folder of folders) {
    for (const name of Object.keys(readManifest(folder).dependencies ?? {})) {
      if (name !== 'node') folders.add(findPackage(name, folder));
    }
  }
  return [...folders].slice(1);
}

function licenceText(folder: string): string {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name),
  );
  return (
    files.map(({ name }) => readFileSync(join(folder, name), 'utf8').trim()).join('\n\n') ||
    '(The package holds no licence text.)'
  );
}

/** The licence of every package that is bundled or shipped. Packages with the same text share one entry. */
export function licenceNotices(root: string, bundledFiles: readonly string[]): string {
  const bundled = bundledFiles.flatMap(
    (file) => /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [],
  );
  const byText = Map.groupBy(new Set([...bundled, ...runtimePackages(root)]), licenceText);
  const entries = [...byText].map(([text, folders]) => {
    const names = folders
      .map(readManifest)
      .map(({ name, version, license }) => `${name} ${version} (${String(license)})`);
    return `${[...new Set(names)].sort().join('\n')}\n\n${text}`;
  });
  const native = readFileSync(join(import.meta.dirname, 'compiled-libraries.txt'), 'utf8').trim();
  return ['Crofton includes the following software.', native, ...entries.sort()].join(`\n\n${'='.repeat(78)}\n\n`);
}
