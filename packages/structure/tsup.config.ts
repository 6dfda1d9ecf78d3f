import { libraryBuild } from '../../tooling/tsup.js';

export default libraryBuild({ index: 'src/index.ts' });
