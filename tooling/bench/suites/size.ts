// What each import adds to a page, as a bundler builds it from the packages' `dist/`.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from '../../setup/workspace.js';
import { figure, printTable } from '../report.js';

const IMPORTS: readonly (readonly [name: string, from: string])[] = [
  ['xmlToTable', '@xmltab/core'],
  ['xmlToTable', '@xmltab/core/lean'],
  ['getPaths', '@xmltab/structure/lean'],
  ['XMLParser', 'fast-xml-parser'],
];

export function run(): void {
  const rows = IMPORTS.map(([name, from]) => {
    const code = bundle(`export { ${name} } from '${from}';`);
    const sizes = [code, gzipSync(code, { level: 9 })].map(({ length }) => figure(length / 1000));
    return [`\`${name}\``, `\`${from}\``, ...sizes];
  });
  printTable(
    'Bundle size',
    'One import, bundled for a browser and minified by esbuild, with its dependencies.',
    ['import', 'from', 'kB', 'kB gzipped'],
    rows,
  );
}

function bundle(contents: string): Uint8Array {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    nodePaths: ['apps/cli', 'tooling'].map((member) => join(ROOT, member, 'node_modules')),
    // The workspace's own tsconfig.json would lead to the packages' source.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0]!.contents;
}
