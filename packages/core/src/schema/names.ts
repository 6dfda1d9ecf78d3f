import type { NameStyle } from '../table.js';
import type { Step } from '../xml/tape/step.js';
import type { Field } from './field.js';
import { pathText } from './step.js';

/** Words that PostgreSQL, DuckDB, SQLite or MySQL refuse as a bare column name, and XML often uses. */
const SQL_WORDS = /* @__PURE__ */ (
  'all and any array as asc between both by case cast check collate column constraint create ' +
  'cross default delete desc describe distinct do drop else end except exists false fetch for ' +
  'foreign from full grant group having in index inner insert intersect into is join key leading ' +
  'left like limit natural not null offset on only or order outer primary range rank references ' +
  'right select set show some table then to trailing true union unique update user using values ' +
  'when where window with'
).split(' ');

/** A name for each field's column, all distinct. `shorten` may leave out some of their parts. */
export function columnNames(
  fields: readonly Field[],
  style: NameStyle,
  shorten?: (segments: string[][]) => string[][],
): string[] {
  if (style === 'path') {
    return distinct(fields.map((field) => givenName(field) ?? columnPath(field)));
  }
  const full = segmentsOf(fields);
  const segments = shorten
    ? shorten(full)
    : full.map((parts, index) => withoutAnyTags(fields[index]!, parts));
  if (style === 'leaf') return distinct(shortestEndings(segments));
  const dotted = segments.map((parts) => parts.join('.'));
  if (style === 'dots') return distinct(dotted);
  return distinct(dotted.map((name, index) => givenName(fields[index]!) ?? snakeCase(name)));
}

/** Where a field's values come from, as an XPath relative to the record. */
export function columnPath(field: Field): string {
  if (field.role === 'record')
    return field.depth > 1 ? `${pathText(field.parent!.steps())}/local-name()` : 'local-name()';
  if (field.role) return field.role === 'lead' ? field.step.local : '';
  if (field.isOwnText) {
    const isShared = field.parent!.children.some(
      (other) => other.step !== field.step && other.isOwnText,
    );
    return isShared ? `self::${field.step.local}` : '.';
  }
  return pathText(valueSteps(field));
}

/** The steps to a field's value, which for a keyed element may be one of its members. */
export function valueSteps(field: Field): Step[] {
  const { key } = field.step;
  return key?.valueStep ? [...field.steps(), key.valueStep] : field.steps();
}

/** The name of a column that does not take it from the document. */
function givenName({ role, step }: Field): string | undefined {
  return role && step.local;
}

/** The parts of each dotted name. In a clash an attribute gains `@`, and then a name its prefix. */
function segmentsOf(fields: readonly Field[]): string[][] {
  const chains = fields.map((field) => field.chain());
  const segments = chains.map((chain) =>
    chain.map(({ step }) => step.title ?? step.key?.value ?? step.local),
  );
  // The one text in a cell of a grid takes the name of the cell's column.
  const cells = fields.map((field, index) =>
    field.isElement && chains[index]![0]!.step.key?.step.axis === 'self'
      ? chains[index]![0]
      : undefined,
  );
  cells.forEach((cell, index) => {
    if (cell && cells.indexOf(cell) === cells.lastIndexOf(cell)) segments[index]!.length = 1;
  });
  const isAttribute = (index: number): boolean => fields[index]!.step.axis === 'attribute';
  for (const clash of clashes(segments)) {
    if (clash.every(isAttribute)) continue;
    for (const index of clash.filter(isAttribute))
      segments[index]!.push(`@${segments[index]!.pop()!}`);
  }
  for (const clash of clashes(segments)) {
    for (const index of clash) {
      chains[index]!.forEach(({ step }, depth) => {
        const differs = clash.some((other) => !isInNamespaceOf(chains[other]![depth]?.step, step));
        if (!differs || !step.prefix || step.key || step.axis === 'self') return;
        const parts = segments[index]!;
        parts[depth] = `${parts[depth]!.startsWith('@') ? '@' : ''}${step.prefix}:${step.local}`;
      });
    }
  }
  return segments;
}

/** A step that alternatives share is no part of a name. */
export function withoutAnyTags(field: Field, parts: readonly string[]): string[] {
  const chain = field.chain();
  return parts.flatMap((part, depth) =>
    !isAnyTag(chain[depth]!) ? part : depth === parts.length - 1 ? 'value' : [],
  );
}

export function isAnyTag({ step }: Field): boolean {
  return step.local === '*' && !step.key && !step.nth;
}

/** The record's own text counts as being in no namespace at all. */
function isInNamespaceOf(other: Step | undefined, step: Step): boolean {
  return other?.uri === step.uri && other.axis !== 'self';
}

/** The indexes of the names that occur more than once, in groups. */
export function clashes(segments: readonly string[][]): number[][] {
  const groups = new Map<string, number[]>();
  segments.forEach((parts, index) => {
    const name = parts.join('.');
    const group = groups.get(name);
    if (group) group.push(index);
    else groups.set(name, [index]);
  });
  return [...groups.values()].filter((group) => group.length > 1);
}

function shortestEndings(segments: readonly string[][]): string[] {
  const names = segments.map((parts) => parts.join('.'));
  let open = segments.map((_, index) => index);
  for (let length = 1; open.length > 0; length++) {
    const endings = open.map((index) => segments[index]!.slice(-length));
    const clashing = new Set(clashes(endings).flat());
    open = open.filter((index, position) => {
      if (!clashing.has(position)) names[index] = endings[position]!.join('.');
      return clashing.has(position) && segments[index]!.length > length;
    });
  }
  return names;
}

function snakeCase(name: string): string {
  const snake = name
    .normalize('NFD')
    .replace(/(?<=[A-Za-z])\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\d]+/gu, '_')
    .replace(/^_|_$/g, '');
  if (SQL_WORDS.includes(snake)) return `${snake}_`;
  return /^\p{L}/u.test(snake) ? snake : `_${snake}`;
}

/** Gives `_2`, `_3` and so on to a name that an earlier one has. */
export function distinct(names: readonly string[]): string[] {
  const taken = new Set(names);
  const lastNumber = new Map<string, number>();
  return names.map((name) => {
    let number = lastNumber.get(name);
    if (number === undefined) {
      lastNumber.set(name, 1);
      return name;
    }
    do number++;
    while (taken.has(`${name}_${number}`));
    lastNumber.set(name, number);
    taken.add(`${name}_${number}`);
    return `${name}_${number}`;
  });
}
