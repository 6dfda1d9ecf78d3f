interface Globals {
  require?: unknown;
  process?: { getBuiltinModule?: (name: string) => unknown };
}

const globals: Globals = globalThis;
let loading = 0;

/**
 * Runs `load`, an `import()` of a CommonJS library. Once esbuild has bundled such a library into an
 * ES module, it reaches Node's own modules only through a global `require`, so one is defined for
 * as long as the library loads.
 */
export async function loadCommonJs<Library>(load: () => Promise<Library>): Promise<Library> {
  const getBuiltinModule = globals.process?.getBuiltinModule;
  const isBundled = !String(import.meta.url).includes('/node_modules/@xmltab/io/');
  if (!getBuiltinModule || !isBundled || (loading === 0 && globals.require)) return load();
  loading++;
  globals.require = (name: string): unknown => {
    const builtin = getBuiltinModule(name);
    if (builtin) return builtin;
    throw new Error(`Cannot find module '${name}'`);
  };
  try {
    return await load();
  } finally {
    if (--loading === 0) delete globals.require;
  }
}
