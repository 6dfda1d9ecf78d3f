import type { Options } from 'tsup';

/** The build of a library package: ESM and CJS with types, one file per entry point. */
export function libraryBuild(entry: Record<string, string>): Options {
  return {
    entry,
    format: ['esm', 'cjs'],
    target: 'es2022',
    dts: true,
    // The lean build, if there is one, runs at the same time and cleans its own folder.
    clean: ['!lean/**'],
    // Entry points share their classes, so `instanceof` holds across them in both formats.
    splitting: true,
    // Rollup then writes the CJS, and keeps `import()`: `require` cannot load every dependency.
    treeshake: true,
  };
}
