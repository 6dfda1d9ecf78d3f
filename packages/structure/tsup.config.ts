import { leanBuild } from '../../tooling/build/lean.js';
import { libraryBuild } from '../../tooling/build/library.js';

const entries = { index: 'src/index.ts' };

export default [libraryBuild(entries), leanBuild(entries)];
