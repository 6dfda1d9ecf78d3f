import { readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { bundledLicenses } from '../../../tooling/build/licenses.js';

export const NOTICES = 'THIRD-PARTY-NOTICES.txt';

/** The page, its worker, their chunks, styles and font, by file name. */
export type Assets = ReadonlyMap<string, Buffer>;

const COMMON = {
  absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
  bundle: true,
  charset: 'utf8',
  minify: true,
  platform: 'browser',
  target: 'es2022',
  // The packages are bundled from source.
  tsconfig: '../../tsconfig.json',
  write: false,
} as const satisfies BuildOptions;

/** The page is built apart from its worker, as in shared chunks it would load all of core for a few words. */
const ENTRIES = [
  { entryPoints: ['src/page.tsx'] },
  { entryPoints: ['src/worker/worker.ts'], splitting: true },
];

/** Heavy libraries become chunks of their own. Their licences are gathered by way of `folder`. */
export async function bundleAssets(folder: string): Promise<Assets> {
  const licenses = bundledLicenses() as unknown as Plugin;
  const builds = ENTRIES.map((entry) =>
    build({
      ...COMMON,
      ...entry,
      format: 'esm',
      outdir: folder,
      loader: {
        '.xml': 'text',
        '.xsd': 'text',
        '.csv': 'text',
        '.svg': 'dataurl',
        '.woff2': 'file',
      },
      plugins: [licenses],
    }),
  );
  const assets = new Map(
    (await Promise.all(builds))
      .flatMap(({ outputFiles }) => outputFiles)
      .map(({ path, contents }) => [basename(path), Buffer.from(contents)]),
  );
  assets.set(NOTICES, readFileSync(join(folder, NOTICES)));
  rmSync(join(folder, NOTICES));
  return assets;
}

/** One of the scripts in `src/offline` as a classic script, with values for its constants. */
export async function bundleScript(name: string, constants: object): Promise<string> {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: [`src/offline/${name}.ts`],
    format: 'iife',
    define: Object.fromEntries(
      Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)]),
    ),
  });
  return outputFiles[0]!.text;
}
