import { leanBuild } from '../../tooling/build/lean.js';
import { libraryBuild } from '../../tooling/build/library.js';

const entries = {
  index: 'src/index.ts',
  xml: 'src/xml/index.ts',
  engine: 'src/engine.ts',
  internal: 'src/internal.ts',
};

const xsd = { xsd: 'src/xsd/index.ts' };

// A bundler drops an unused file whole, but keeps whatever might have an effect in a file that is
// used at all, such as the import of saxes. Each of these starts a file of its own.
const boundaries = {
  'parts/error': 'src/error.ts',
  'parts/parser': 'src/xml/parser/parser.ts',
  'parts/xpath': 'src/xml/xpath/compile.ts',
};

export default [
  {
    ...libraryBuild({ ...entries, ...xsd, ...boundaries }),
    dts: { entry: { ...entries, ...xsd } },
  },
  leanBuild({ ...entries, ...boundaries }),
];
