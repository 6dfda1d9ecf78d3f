/* Lists as CSV and XLSX hold them: joined by a separator, or as JSON where they nest. */
import type { Cell } from '@xmltab/core';
import { isList, type Value } from '../value.js';

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

/** The items of a joined list. An empty slot is a missing item, but an empty cell an empty one. */
export function splitList(text: string, separator: string): (string | null)[] {
  const items = text.includes('\\') ? splitEscaped(text, separator) : text.split(separator);
  return text === '' ? items : items.map((item) => item || null);
}

export function joinList(list: readonly Value[], separator: string): string {
  const items = list.map((item) => (isList(item) ? JSON.stringify(item) : (item ?? '')));
  return items
    .map((item) => item.replaceAll('\\', '\\\\').split(separator).join(`\\${separator}`))
    .join(separator);
}

/** The lists in a JSON array, whose numbers keep their spelling. Nothing, for any other text. */
export function listsFromJson(text: string): Cell[] | undefined {
  const quote = (token: string): string => (token.startsWith('"') ? token : `"${token}"`);
  const isCell = (value: unknown): boolean =>
    Array.isArray(value) ? value.every(isCell) : value === null || typeof value !== 'object';
  try {
    const value: unknown = JSON.parse(text.replace(STRING_OR_NUMBER, quote));
    return Array.isArray(value) && isCell(value) ? (value as Cell[]) : undefined;
  } catch {
    return undefined;
  }
}

/** A backslash before anything else is one that somebody typed, as in `C:\temp`, and stays. */
function splitEscaped(text: string, separator: string): string[] {
  const items: string[] = [];
  let item = '';
  for (let at = 0; at < text.length;) {
    const escaped =
      text[at] === '\\' && ['\\', separator].find((each) => text.startsWith(each, at + 1));
    if (escaped) {
      item += escaped;
      at += 1 + escaped.length;
    } else if (text.startsWith(separator, at)) {
      items.push(item);
      item = '';
      at += separator.length;
    } else {
      item += text[at++]!;
    }
  }
  return [...items, item];
}
