import { copyFileSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join, resolve as resolvePath } from 'node:path';
import type { Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** Lets libraries written as CommonJS reach Node's own modules from an ES module. */
const REQUIRE =
  "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

/**
 * An esbuild plugin that bundles each library into a file of its own, so that a run reads only those
 * that it uses. The small ones in `inline` stay in the main bundle.
 */
export function separateLibraries(inline: readonly string[]): Plugin {
  return {
    name: 'separate-libraries',
    setup({ initialOptions, esbuild, onResolve, onEnd, resolve }) {
      const { absWorkingDir, outdir = 'dist', target, alias } = initialOptions;
      const entries = { esm: new Map<string, string>(), cjs: new Map<string, string>() };

      onResolve({ filter: /^[@\w][^:]*$/ }, async (found) => {
        const { path, kind, importer, resolveDir } = found;
        const isOurs = importer !== '' && !importer.includes('node_modules');
        if (!isOurs || path.startsWith('@xmltab/') || inline.includes(path)) return undefined;
        // Only `import()` can load a module that awaits, and only `require` one that is needed at once.
        const format = kind === 'dynamic-import' ? 'esm' : 'cjs';
        const name = `libraries/${path.replaceAll('/', '-')}`;
        const { path: file, errors } = await resolve(path, { kind, resolveDir });
        entries[format].set(name, file);
        return { path: `./${name}${EXTENSIONS[format]}`, external: true, errors };
      });

      onEnd(async ({ metafile }) => {
        for (const format of ['esm', 'cjs'] as const) {
          const define: Record<string, string> =
            format === 'esm' ? { __dirname: 'import.meta.dirname' } : {};
          const built = await esbuild.build({
            entryPoints: Object.fromEntries(entries[format]),
            outExtension: { '.js': EXTENSIONS[format] },
            chunkNames: 'libraries/[name]-[hash]',
            banner: { js: format === 'esm' ? REQUIRE : '' },
            alias,
            define,
            splitting: format === 'esm',
            ...{ absWorkingDir, outdir, target, format },
            ...{ bundle: true, platform: 'node', metafile: true },
          });
          if (metafile) Object.assign(metafile.outputs, built.metafile.outputs);
        }
        const folder = resolvePath(absWorkingDir ?? '.', outdir, 'libraries');
        for (const file of entries.esm.values()) copyWebAssembly(dirname(file), folder);
      });
    },
  };
}

/** A library may read its WebAssembly from a file beside its script. */
function copyWebAssembly(from: string, to: string): void {
  for (const name of readdirSync(from).filter((each) => each.endsWith('.wasm'))) {
    mkdirSync(to, { recursive: true });
    copyFileSync(join(from, name), join(to, name));
  }
}

const EXTENSIONS = { esm: '.mjs', cjs: '.cjs' };
