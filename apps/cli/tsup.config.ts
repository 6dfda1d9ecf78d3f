import { defineConfig } from 'tsup';
import { bundledLicenses } from '../../tooling/build/licenses.js';

export default defineConfig({
  entry: { xmltab: 'src/xmltab.ts', worker: '../../packages/io/src/threads/worker.ts' },
  format: 'esm',
  target: 'node20',
  // The packages are bundled from source, with every dependency, so the command installs alone.
  tsconfig: '../../tsconfig.json',
  noExternal: [/./],
  removeNodeProtocol: false,
  splitting: true,
  clean: true,
  banner: {
    js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
  },
  esbuildPlugins: [bundledLicenses()],
});
