/* Headers that name a mapping's columns by some of their steps, as `CdtrAcct.IBAN` does. */
import type { Mapping, MappingColumn } from '@xmltab/core';
import {
  listed,
  phrase,
  qualifiedName,
  quoted,
  set,
  stepsFromPath,
  type Step,
} from '@xmltab/core/internal';
import { sheetFault, type Sheet } from '../input/sheet.js';
import type { Run } from '../run.js';
import { columnFinder } from './columns.js';
import type { Header } from './headers.js';
import { bestFits, namesIn, type Path } from './short-names.js';

/** Finds the column that a header names outright, or else all that it fits best. */
export function shortFinder(mapping: Mapping): (header: string) => MappingColumn[] {
  const table = mapping.tables[0]!;
  const find = columnFinder(table);
  const columns = table.columns.filter(({ role }) => !role);
  const paths = columns.map(({ path }): Path => {
    const steps = stepsFromPath(path, mapping);
    const isOwn = steps[0]?.axis !== 'ancestor' && steps[0]?.axis !== 'self';
    return [...(isOwn ? [table.name] : []), ...steps.map(nameInHeader)];
  });
  return (header) => {
    const column = find(header);
    return column ? [column] : bestFits(paths, namesIn(header.trim())).map((at) => columns[at]!);
  };
}

/** The headers, each short one with the name of its column. One that fits several is an error. */
export function withFullNames(
  run: Run,
  sheet: Sheet,
  headers: readonly Header[],
  mapping: Mapping,
): readonly Header[] {
  const find = columnFinder(mapping.tables[0]!);
  const named = new Set(headers.map(({ name }) => find(name)));
  if (!named.has(undefined)) return headers;
  const findShort = shortFinder(mapping);
  return headers.map((header) => {
    const { name } = header;
    const columns = findShort(name);
    // A header that fits only columns which the table has already is an unknown one.
    if (columns.every((column) => named.has(column))) return header;
    const choices = columns.map((column) => column.name);
    const fullName = choices[columns.findIndex((column) => !named.has(column))]!;
    if (choices.length > 1) {
      const reason = `The header ${quoted(name)} fits several columns: ${listed(choices, 12)}.`;
      const hint = phrase`Choose one, such as with ${set({ rename: { [name]: fullName } })}.`;
      throw sheetFault('UNKNOWN_COLUMN', sheet, reason, hint);
    }
    run.notices.add('HEADERS_MATCHED', name, () => `${name} for ${fullName}`);
    return { ...header, fullName };
  });
}

function nameInHeader(step: Step): string {
  return step.key?.value ?? `${step.axis === 'attribute' ? '@' : ''}${qualifiedName(step)}`;
}
