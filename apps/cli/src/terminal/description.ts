import {
  counted,
  fitText,
  grouped,
  padText,
  sizeText,
  terminalText,
  textWidth,
} from '@xmltab/core/internal';
import type { Candidate, Description } from '@xmltab/structure';
import { painter } from './print.js';

const MOST_NAMESPACES = 12;
const COLUMN_LINES = 2;
const INDENT = '   ';

type Paint = ReturnType<typeof painter>;
type Runnable = Candidate & { readonly command: string };

/** What `inspect` prints. Paths and commands are never cut or wrapped, so they can be pasted. */
export function descriptionText(
  description: Omit<Description, 'candidates'> & { readonly candidates: readonly Runnable[] },
  inputCount: number,
  terminal: { readonly width: number } | undefined,
): string {
  const paint: Paint = terminal ? painter(1) : (_, text) => text;
  const { encodings, bytes, elementCount, pathCount, depth, candidates } = description;
  const size = [
    sizeText(bytes) + (inputCount > 1 ? ` in ${counted(inputCount, 'file')}` : ''),
    `${counted(elementCount, 'element')} on ${counted(pathCount, 'path')}`,
    `${counted(depth, 'level')} deep`,
  ];
  const fact = (label: string, lines: string[]): string[] =>
    lines.map((line, index) => paint('dim', padText(index === 0 ? label : '', 12)) + line);
  return [
    ...fact('Size', [size.join(', ')]),
    ...fact('Encoding', [encodings.join(', ').replace(/utf-\w+/g, (name) => name.toUpperCase())]),
    ...fact('Namespaces', namespaceLines(description)),
    ...candidates.flatMap((candidate, index) =>
      candidateLines(candidate, index + 1, terminal?.width ?? 80, paint),
    ),
  ].join('\n');
}

function candidateLines(candidate: Runnable, rank: number, width: number, paint: Paint): string[] {
  const { records, detected, rowCount, columns = [], command } = candidate;
  const size = `${counted(rowCount, 'row')}, ${counted(columns.length, 'column')}`;
  // The records' own columns say most about them, so they are named first.
  const context = new Set(candidate.contextColumns);
  const own = columns.flatMap(({ name }) => (context.has(name) ? [] : [name]));
  const names = [...own, ...context].map(terminalText);
  return [
    '',
    `${rank}. ${paint('bold', terminalText(records))}`,
    INDENT + size + (detected ? ' (chosen when no records are named)' : ''),
    ...nameLines(names, width - INDENT.length).map((line) => INDENT + paint('dim', line)),
    INDENT + terminalText(command),
  ];
}

function namespaceLines({ namespaces }: Pick<Description, 'namespaces'>): string[] {
  if (namespaces.length === 0) return ['none'];
  const shown = namespaces.slice(0, MOST_NAMESPACES);
  const prefixes = shown.map(({ prefix }) => terminalText(prefix) || '(default)');
  const width = Math.max(...prefixes.map(textWidth));
  const lines = shown.map(
    ({ uri }, at) => `${padText(prefixes[at]!, width)}  ${terminalText(uri)}`,
  );
  const more = namespaces.length - shown.length;
  return more > 0 ? [...lines, `and ${grouped(more)} more`] : lines;
}

/** As many names as fit on a few lines, then how many are left. */
function nameLines(names: readonly string[], width: number): string[] {
  const lines = [''];
  for (const [index, name] of names.entries()) {
    const left = names.length - index - 1;
    const tail = lines.length === COLUMN_LINES && left > 0 ? ` and ${grouped(left)} more` : '';
    const item = fitText(name, Math.max(width - 16, 8)) + (left > 0 ? ',' : '');
    const line = lines.pop()!;
    if (line === '') lines.push(item);
    else if (textWidth(`${line} ${item}${tail}`) <= width) lines.push(`${line} ${item}`);
    else if (lines.length + 1 < COLUMN_LINES) lines.push(line, item);
    else return [...lines, `${line.slice(0, -1)} and ${grouped(left + 1)} more`];
  }
  return names.length > 0 ? lines : [];
}
