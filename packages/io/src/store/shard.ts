import type { Notice, XmlSource } from '@xmltab/core';
import { badOption, counted, grouped, notice, type IdRange } from '@xmltab/core/internal';

/** The `index`th of `count` shares, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

const MOST_SHARDS = 99_999;

/** Opening a file costs about as much as parsing this much more of it. */
export const COST_OF_A_FILE = 4096;

const PART = /^part-\d{5}-of-(\d{5})\./;

export function shardFromText(text: string | undefined): Shard | undefined {
  if (text === undefined) return undefined;
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw badOption('shard', 'must be I/N, with I from 1 to N and N below 100,000', text);
}

/** The order that every shard sees, however its shell or its caller listed the inputs. */
export function inNameOrder<Source extends XmlSource>(sources: readonly Source[]): Source[] {
  return sources.toSorted(({ name: a }, { name: b }) => (a < b ? -1 : Number(a > b)));
}

/**
 * Cuts the inputs into runs of about equal size, and gives one. An input belongs where its middle
 * lies. Runs, rather than every Nth, keep the parts in the order of a single conversion.
 */
export function shareOf<Source extends XmlSource>(
  sources: readonly Source[],
  { index, count }: Shard,
): Source[] {
  if (sources.length <= count) return inNameOrder(sources).slice(index - 1, index);
  const weightOf = ({ size = 0 }: Source): number => size + COST_OF_A_FILE;
  const total = sources.reduce((sum, source) => sum + weightOf(source), 0);
  let end = 0;
  return inNameOrder(sources).filter((source) => {
    end += weightOf(source);
    return Math.floor((count * (end - weightOf(source) / 2)) / total) === index - 1;
  });
}

export function shareNotice({ index, count }: Shard, taken: number, all: number): Notice {
  const message = `Shard ${index} of ${count} has ${counted(taken, 'input')} of ${grouped(all)}.`;
  const hint = 'Shards share out whole files. One large file is shared among threads instead.';
  return notice('SHARD', 'info', message, { hint: taken === 0 ? hint : undefined, count: taken });
}

/** The ids of a shard's rows. They have at most 15 digits, which a spreadsheet still holds. */
export function idsOf({ index, count }: Shard): IdRange {
  const span = 10 ** Math.min(12, 15 - String(count).length);
  return { first: (index - 1) * span + 1, count: span };
}

export function partName({ index, count }: Shard, extension: string): string {
  const padded = (number: number): string => String(number).padStart(5, '0');
  return `part-${padded(index)}-of-${padded(count)}.${extension}`;
}

/** How many shards the run had that wrote a file, if the file is a part. */
export function shardCountOf(file: string): number | undefined {
  const count = PART.exec(file)?.[1];
  return count === undefined ? undefined : Number(count);
}
