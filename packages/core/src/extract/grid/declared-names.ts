// Grids whose columns are declared in a list before the rows.
import type { Sample } from '../../detect/sample.js';
import { attributeTokens, childTokens, isLeaf, memberText } from '../../xml/tape/navigate.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { areNames, cellRule, NEARLY_ALL, type FoundGrid } from './cell-rule.js';
import { RowLayout } from './row-layout.js';

/** Records whose cells are named by a list before them, which has as many items. */
export function gridOfDeclaredList(
  sample: Sample,
  records: readonly PathNode[],
): FoundGrid | undefined {
  const { profile, tape } = sample;
  const rule = records.length > 0 ? cellRule(sample, records) : undefined;
  if (!rule) return undefined;
  const rows = records.flatMap((record) => sample.occurrences(record));
  const layout = new RowLayout(tape, rule);
  const widths = rows
    .map((row) => Math.max(0, ...layout.cellsOf(row).map(({ column }) => column + 1)))
    .filter((width) => width > 0);
  const start = Math.min(...records.map((record) => profile.of(record).firstSeen));
  for (const { path, most, firstSeen } of profile.all) {
    if (
      path.isAttribute ||
      most < 2 ||
      firstSeen >= start ||
      records.some((record) => record.steps().includes(path))
    )
      continue;
    const fitting = widths.filter((width) => width === most || (width < most && rule.index)).length;
    const names =
      fitting >= NEARLY_ALL * widths.length && fitting > 0 && declaredNames(sample, path, most);
    if (names)
      return {
        grid: { ...rule, names },
        paths: records,
        rows,
        headerRows: [],
        rowCount: rows.length,
      };
  }
  return undefined;
}

/** The member of a list's items that names them: one called so, or else the first with distinct words. */
function declaredNames(sample: Sample, list: PathNode, count: number): string[] | undefined {
  const { tape } = sample;
  const items = sample.occurrences(list);
  const members = new Map<string, string[]>();
  items.forEach((open, index) => {
    const leaves = childTokens(tape, open).filter((at) => isLeaf(tape, at));
    const texts = [...attributeTokens(tape, open), ...leaves].map((at) => [
      tape.pathAt(at).local,
      memberText(tape, at),
    ]);
    for (const [name = '', text = ''] of [['', tape.textAt(tape.closeOf(open)).trim()], ...texts]) {
      if (!members.has(name)) members.set(name, new Array<string>(items.length).fill(''));
      members.get(name)![index] = text;
    }
  });
  // Every sheet must declare the same, or one list of names would not do.
  const isShared = (texts: readonly string[]): boolean =>
    texts.every((text, at) => text === texts[at % count]);
  const usable = [...members].filter(
    ([, texts]) => texts.length >= count && isShared(texts) && areNames(texts.slice(0, count)),
  );
  const chosen =
    usable.find(([name]) => /name$/i.test(name)) ??
    usable.find(([name]) => /title|label|caption/i.test(name)) ??
    usable[0];
  return chosen?.[1].slice(0, count);
}
