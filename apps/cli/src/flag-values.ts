// What the texts that were typed for a flag become.
import { XmltabError } from '@xmltab/core';
import { badOption, flagOf, oneOf } from '@xmltab/core/internal';
import type { Flag } from './command.js';

const UNITS = ['', 'k', 'm', 'g'];

/** A flag without its dashes. */
export function keyOf(name: string): string {
  return flagOf(name).slice(2);
}

export function valueOf(name: string, { type, choices }: Flag, given: unknown[]): unknown {
  const last = given.at(-1);
  if (type === 'boolean' || (type === 'negatable' && last === false)) return last;
  if (given.includes(false) && type !== 'negatable') {
    throw new XmltabError(
      'INVALID_OPTION',
      `${flagOf(name)} needs a value, and has no --no- form.`,
    );
  }
  const texts = given.map(String);
  const text = String(last);
  switch (type) {
    case 'strings':
      return texts;
    case 'list':
      return texts.flatMap(splitAtCommas);
    case 'pairs':
      return texts.map((pair) => splitPair(name, pair));
    case 'number':
      if (/^\d[\d,_]*$/.test(text)) return Number(text.replace(/\D/g, ''));
      throw badOption(name, 'must be a whole number', text);
    case 'size':
      return sizeOf(name, text);
    default:
      return choices ? oneOf(name, text, choices as [string]) : text;
  }
}

/** `a, b\,c` as `a` and `b,c`. */
function splitAtCommas(text: string): string[] {
  return text.split(/(?<!\\),/).map((item) => item.replaceAll('\\,', ',').trim());
}

function splitPair(name: string, pair: string): [string, string] {
  const equals = pair.search(/(?<!\\)=/);
  if (equals <= 0) throw badOption(name, 'must look like NAME=VALUE', pair);
  return [pair.slice(0, equals).replaceAll('\\=', '='), pair.slice(equals + 1)];
}

function sizeOf(name: string, text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg]?)(?:i?b)?$/i.exec(text) ?? [];
  if (amount === undefined) throw badOption(name, 'must be a size such as 500MB', text);
  return Math.floor(Number(amount) * 1024 ** UNITS.indexOf(unit.toLowerCase()));
}
