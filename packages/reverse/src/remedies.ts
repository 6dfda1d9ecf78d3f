import type { Remedy } from '@xmltab/core';
import {
  asFlag,
  command,
  set,
  unset,
  type OptionValue,
  type Phrase,
  type Words,
} from '@xmltab/core/internal';

/** The job of making the table anew with these options, which are not those of the way back. */
export function remaking(options: Readonly<Record<string, OptionValue>>): Remedy {
  const call = options.tables ? 'xmlToTables' : `xmlToTable(original, ${JSON.stringify(options)})`;
  return command(`ORIGINAL ${asFlag(set(options))}`, call);
}

export const AS_LINKED_TABLES: Remedy = remaking({ tables: true });

/** Core's advice about the original, whose `encoding` is `likeEncoding` here. */
export function forOriginal(words: Words): Phrase {
  return [words].flat().map((part) => {
    if (typeof part === 'string') return part;
    if ('option' in part && part.option === 'encoding') return { ...part, option: 'likeEncoding' };
    if ('unset' in part && part.unset === 'encoding') return unset('likeEncoding');
    if (!('set' in part) || part.set.encoding === undefined) return part;
    const { encoding, ...others } = part.set;
    return set({ ...others, likeEncoding: encoding });
  });
}

/** Hints on a line each, without those that are missing. */
export function lines(...hints: readonly (Words | false)[]): Phrase {
  return hints.flatMap((words) => (words ? ['\n', words].flat() : [])).slice(1);
}
