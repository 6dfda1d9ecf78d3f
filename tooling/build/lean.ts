/*
 * A lean entry is a second build of a package's own source, in which `NAME.lean.ts` takes the place
 * of `NAME.ts`. So it always has the exports and types of the full entry, and neither depends on
 * what else a program has imported.
 */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Options } from 'tsup';
import { libraryBuild } from './library.js';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** The build of `entry` into `dist/lean`. */
export function leanBuild(entry: Record<string, string>): Options {
  return {
    ...libraryBuild(entry),
    outDir: 'dist/lean',
    dts: false,
    // Otherwise tsup marks core as external before the plugin sees it.
    noExternal: [/^@xmltab\//],
    esbuildPlugins: [leanModules()],
  };
}

/** An esbuild plugin that takes the lean variant of each module that has one, and of core. */
export function leanModules(): Plugin {
  return {
    name: 'lean-modules',
    setup({ onResolve }) {
      onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
        const variant = join(resolveDir, path.replace(/\.js$/, '.lean.ts'));
        return existsSync(variant) ? { path: variant } : undefined;
      });
      onResolve({ filter: /^@xmltab\/core($|\/)/ }, ({ path }) => ({
        path: path.replace('@xmltab/core', '@xmltab/core/lean'),
        external: true,
      }));
    },
  };
}
