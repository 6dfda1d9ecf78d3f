/* Prints the circular imports in the given source folders, or in all, and fails if there are any. */
import { existsSync, readdirSync } from 'node:fs';
import { findTangles } from './cycles.js';

const given = process.argv.slice(2);
const all = (): string[] =>
  ['packages', 'apps']
    .flatMap((group) => readdirSync(group).map((name) => `${group}/${name}/src`))
    .filter((source) => existsSync(source));

for (const source of given.length > 0 ? given : all()) {
  for (const { members, shortest } of findTangles(source)) {
    console.error(`${source}: circular imports among ${members.join(', ')}`);
    for (const { from, to } of shortest) console.error(`  ${from} imports ${to}`);
    process.exitCode = 1;
  }
}
