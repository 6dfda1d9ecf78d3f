import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findTangles, type Tangle } from '../cycles/cycles.js';

function tanglesIn(files: Record<string, string>): Tangle[] {
  const source = mkdtempSync(join(tmpdir(), 'xmltab-cycles-'));
  onTestFinished(() => rmSync(source, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(source, name)), { recursive: true });
    writeFileSync(join(source, name), text);
  }
  return findTangles(source);
}

test('layers that import one way have no cycle', () => {
  const files = {
    'index.ts': "import './a/one.js'; import './b/one.js';",
    'a/one.ts': "import '../b/one.js';",
    'b/one.ts': "import 'index.js'; // import '../a/one.js';",
  };
  expect(tanglesIn(files)).toEqual([]);
});

test('a folder is one node, even where no file reaches itself', () => {
  const files = {
    'a/one.ts': "import '../b/one.js';",
    'a/two.ts': '',
    'b/one.ts': '',
    'b/deep/two.ts': "import '../../a/two.js';",
  };
  const shortest = [
    { from: 'a/one.ts', to: 'b/one.ts' },
    { from: 'b/deep/two.ts', to: 'a/two.ts' },
  ];
  expect(tanglesIn(files)).toEqual([{ members: ['a/', 'b/'], shortest }]);
});

test('separate cycles are reported apart, without what only leads to them', () => {
  const files = {
    'a.ts': "import './b.js';",
    'b.tsx': "import './c/one.js';",
    'c/one.ts': "import '../a.js'; import './two.js';",
    'c/two.ts': "import './one.js';",
    'index.ts': "import './a.js';",
  };
  expect(tanglesIn(files).map(({ members }) => members)).toEqual([
    ['a.ts', 'b.tsx', 'c/'],
    ['c/one.ts', 'c/two.ts'],
  ]);
});

test.each([
  ["import { a, type A } from './a.js';", 1],
  ["export { a } from './a.js';", 1],
  ["const load = () => import('./a.js');", 1],
  ["import type { A } from './a.js';", 0],
  ["export type { A } from './a.js';", 0],
  ["type A = import('./a.js').A;", 0],
])('%s closes a cycle at the top, and %i deeper down', (line, deeper) => {
  expect(tanglesIn({ 'a.ts': "import './b.js';", 'b.ts': line })).toHaveLength(1);
  expect(tanglesIn({ 'in/a.ts': "import './b.js';", 'in/b.ts': line })).toHaveLength(deeper);
});
