import { XmltabError } from '@xmltab/core';
import type { Values } from './command.js';
import type { LAYOUT_FLAGS } from './flags/document.js';

/** `--indent` and `--minify` as the API takes them. */
export function layoutOf({ indent, minify }: Values<typeof LAYOUT_FLAGS>): {
  indent: number | string | undefined;
  minify: boolean | undefined;
} {
  if (indent === undefined) return { indent: minify ? undefined : 2, minify };
  if (minify) throw new XmltabError('INVALID_OPTION', '--minify cannot be used with --indent.');
  if (indent === 'tab' || indent === '\t') return { indent: '\t', minify };
  if (/^(\d|10)$/.test(indent)) return { indent: Number(indent), minify };
  const reason = `--indent must be a count of spaces from 0 to 10, or tab, not ${JSON.stringify(indent)}.`;
  throw new XmltabError('INVALID_OPTION', reason);
}
