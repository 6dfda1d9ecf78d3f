import { libraryBuild } from '../../tooling/build/library.js';
import { bundledLicenses } from '../../tooling/build/licenses.js';

export default {
  ...libraryBuild({ index: 'src/index.ts', node: 'src/node.ts', worker: 'src/threads/worker.ts' }),
  // zstddec is patched, so it is bundled rather than installed.
  esbuildPlugins: [bundledLicenses()],
};
