import { defineConfig } from 'tsup';
import { addLaunchers } from '../../tooling/build/code-cache.js';
import { separateLibraries } from '../../tooling/build/libraries.js';
import { bundledLicenses } from '../../tooling/build/licenses.js';
import { COMMAND_NAMES } from './src/command-names.js';

export default defineConfig({
  entry: { convert: 'src/bundles/convert.ts', commands: 'src/bundles/commands.ts' },
  // Node 20 can keep the bytecode of a script, but not of an ES module.
  format: 'cjs',
  outExtension: () => ({ js: '.js' }),
  onSuccess: () =>
    addLaunchers('dist', [...COMMAND_NAMES.filter((name) => name !== 'convert'), 'help']),
  target: 'node20',
  // The packages are bundled from source, with every dependency, so the command installs alone.
  tsconfig: '../../tsconfig.json',
  noExternal: [/./],
  removeNodeProtocol: false,
  shims: true,
  clean: true,
  esbuildOptions(options) {
    options.alias = { 'string-width': '../../tooling/build/string-width.cjs' };
  },
  esbuildPlugins: [separateLibraries(['saxes', 'get-east-asian-width']), bundledLicenses()],
});
