import { libraryBuild } from '../../tooling/tsup.js';

export default libraryBuild({
  index: 'src/index.ts',
  xml: 'src/xml/index.ts',
  engine: 'src/engine.ts',
});
