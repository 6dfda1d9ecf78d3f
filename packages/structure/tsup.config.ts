import { libraryBuild } from '../../tooling/build/library.js';

export default libraryBuild({ index: 'src/index.ts' });
