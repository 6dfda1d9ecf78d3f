import { libraryBuild } from '../../tooling/build/library.js';

export default libraryBuild({
  index: 'src/index.ts',
  node: 'src/node.ts',
  worker: 'src/threads/worker.ts',
});
