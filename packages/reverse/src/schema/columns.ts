/* The place in a schema that each of a table's columns fills. */
import { XmltabError } from '@xmltab/core';
import { addCount, entryOf, option, phrase, quoted, set } from '@xmltab/core/internal';
import { placePath, type XsdHeaders, type XsdPlace } from '@xmltab/core/xsd';
import type { Header } from '../plan/headers.js';
import { numberedRepeats } from '../plan/repeated-headers.js';
import { lines } from '../remedies.js';

export interface PlacedColumn {
  readonly header: Header;
  /** The places from the root to its own. */
  readonly chain: readonly XsdPlace[];
  /** Where headers repeat: which occurrence of an element on the way it lies in, if not the first. */
  readonly positions: Map<XsdPlace, number>;
}

/** One error tells of all the headers that have no single place. */
export function placedColumns(
  record: XsdPlace,
  names: XsdHeaders,
  headers: readonly Header[],
): PlacedColumn[] {
  const route = new Set(record.chain());
  const mayRepeat = (place: XsdPlace): boolean => place.max > 1 && !route.has(place);
  const columns: PlacedColumn[] = [];
  const firsts = new Map<XsdPlace, Header>();
  const errors: XmltabError[] = [];
  for (const header of headers) {
    try {
      const place = names.find(header.name);
      const chain = place.chain();
      const first = entryOf(firsts, place, () => header);
      if (first === header || (first.name === header.name && chain.some(mayRepeat)))
        columns.push({ header, chain, positions: new Map() });
      else errors.push(namedTwice(first.name, header.name, place));
    } catch (error) {
      if (!(error instanceof XmltabError)) throw error;
      const exclude = phrase`Leave the column out with ${set({ exclude: header.name })}.`;
      errors.push(error.with({ hint: error.phrases.hint ?? exclude }));
    }
  }
  const [first, ...others] = errors;
  if (first) {
    const more = others.map(({ phrases }) => phrase`${phrases.reason} ${phrases.hint ?? ''}`);
    throw first.with({ hint: lines(first.phrases.hint ?? false, ...more) });
  }
  const groups = new Map<XsdPlace, PlacedColumn[]>();
  for (const column of columns) {
    const outermost = column.chain.find(mayRepeat);
    if (outermost) entryOf(groups, outermost, () => []).push(column);
  }
  for (const [outermost, group] of groups) setPositions(outermost, group);
  return columns;
}

export function namedTwice(first: string, second: string, place: XsdPlace): XmltabError {
  const reason = `${quoted(first)} and ${quoted(second)} both fill ${placePath(place)}.`;
  const hint = phrase`Remove one, or leave a column out with ${option('exclude')}.`;
  return new XmltabError('INVALID_OPTION', reason, { hint });
}

/**
 * For the columns in one element that may repeat. If nothing in it may, the second of each header goes
 * to the second element. Otherwise the order of the columns shows what repeats.
 */
function setPositions(outermost: XsdPlace, columns: readonly PlacedColumn[]): void {
  const chains = columns.map(({ chain }) => chain.slice(outermost.depth - 1));
  if (chains.every((chain) => chain.slice(1).every(({ max }) => max === 1))) {
    const counts = new Map<string, number>();
    for (const { header, positions } of columns) {
      addCount(counts, header.name);
      positions.set(outermost, counts.get(header.name)!);
    }
    return;
  }
  const numbered = numberedRepeats(
    columns.map(({ header }) => header.name),
    chains.map((chain) => chain.map(({ step }) => step)),
    (column, depth) => chains[column]![depth]!.max > 1,
  );
  numbered.forEach((steps, at) =>
    steps.forEach(({ nth = 1 }, depth) => columns[at]!.positions.set(chains[at]![depth]!, nth)),
  );
}
