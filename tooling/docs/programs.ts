import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { ROOT } from '../setup/workspace.js';

/** TypeScript examples as JavaScript that Node runs, with one shared copy of the packages' source. */
export interface Programs {
  /** The file to run for each example, in the order given. */
  readonly paths: readonly string[];
  remove(): void;
}

/** Leaves libraries where they are installed, so that only our own source is compiled. */
const installedLibraries: Plugin = {
  name: 'installed-libraries',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      const isOurs = kind === 'entry-point' || path.startsWith('@xmltab/');
      if (isOurs || isBuiltin(path) || pluginData === 'resolving') return undefined;
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: 'resolving' });
      if (found.errors.length > 0) return { errors: found.errors };
      return { path: pathToFileURL(found.path).href, external: true };
    });
  },
};

export async function compilePrograms(examples: readonly string[]): Promise<Programs> {
  const folder = fs.mkdtempSync(join(tmpdir(), 'xmltab-programs-'));
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  const entryPoints = examples.map((code, index) => {
    const path = join(folder, `${index}.mts`);
    fs.writeFileSync(path, code);
    return path;
  });
  try {
    await build({
      entryPoints,
      outdir: folder,
      outExtension: { '.js': '.mjs' },
      tsconfig: join(ROOT, 'tsconfig.json'),
      plugins: [installedLibraries],
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      logLevel: 'silent',
    });
  } catch (error) {
    remove();
    throw error;
  }
  return { paths: examples.map((_, index) => join(folder, `${index}.mjs`)), remove };
}
