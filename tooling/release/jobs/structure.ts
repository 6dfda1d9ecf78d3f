import assert from 'node:assert/strict';
import { createReadStream, readFileSync } from 'node:fs';
import { describe, getPaths, viewTree } from '@xmltab/structure';
import * as lean from '@xmltab/structure/lean';

export async function main(): Promise<void> {
  const paths: string[] = await getPaths(readFileSync('in.xml', 'utf8'));
  assert.deepEqual(paths, ['/shop', '/shop/item', '/shop/item/name']);
  assert.match(await viewTree(readFileSync('in.xml')), /@id +2 +integer/);
  const { candidates } = await describe(createReadStream('in.xml'));
  assert.equal(candidates[0]?.rowCount, 2);
  assert.deepEqual(await lean.getPaths(readFileSync('in.xml')), paths);
  await assert.rejects(lean.getPaths('<a>&nbsp;</a>'), /the lean entry lacks/);
}
