import { libraryBuild } from '../../tooling/build/library.js';

export default libraryBuild({
  index: 'src/index.ts',
  xml: 'src/xml/index.ts',
  engine: 'src/engine.ts',
  internal: 'src/internal.ts',
});
