import type { Mapping } from '../../mapping.js';

/** The lists whose items each take one line, however long. */
const ONE_A_LINE = new Set(['columns', 'excluded', 'parents']);
const WIDTH = 100;

/** A mapping as JSON that is easy to read, edit and compare: a line for each column. */
export function mappingToText(mapping: Mapping): string {
  return `${laidOut(JSON.parse(JSON.stringify(mapping)), '', '')}\n`;
}

function laidOut(value: unknown, key: string, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const entries = Object.entries(value);
  const isFlat = isList && !entries.some(([, item]) => isRecord(item));
  if (entries.length === 0 || isFlat) {
    const line = inline(value);
    if (indent.length + key.length + line.length < WIDTH - 4) return line;
  }
  const inner = `${indent}  `;
  const lines = entries.map(([name, item]) => {
    if (!isList) return `${JSON.stringify(name)}: ${laidOut(item, name, inner)}`;
    return ONE_A_LINE.has(key) ? inline(item) : laidOut(item, '', inner);
  });
  const body = lines.map((line) => inner + line).join(',\n');
  return isList ? `[\n${body}\n${indent}]` : `{\n${body}\n${indent}}`;
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([name, item]) => `${JSON.stringify(name)}: ${inline(item)}`,
  );
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
