// SQLite keeps a table's columns only as the text of its CREATE TABLE.

export interface ColumnDefinition {
  readonly name: string;
  readonly declared: string;
  /** Where the statement has the declared type. */
  readonly typeStart: number;
  readonly typeEnd: number;
  /** Its value is the row's id, and is not in the record. */
  readonly isRowId: boolean;
  /** It is computed when asked for, and is not in the record. */
  readonly isVirtual: boolean;
  /** Its value in the rows that were written before it was added. */
  readonly initial: string | null;
}

interface Token {
  readonly text: string;
  readonly start: number;
  /** How many parentheses are around it. */
  readonly depth: number;
}

const TOKEN =
  /--.*|\/\*[^]*?\*\/|(?:"[^"]*")+|(?:'[^']*')+|(?:`[^`]*`)+|\[[^\]]*\]|[-+]?\d[\w.]*|[\w$\x80-\uffff]+|\S/g;
const TABLE_CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i;
const COLUMN_CONSTRAINT =
  /^(CONSTRAINT|PRIMARY|NOT|NULL|UNIQUE|CHECK|DEFAULT|COLLATE|REFERENCES|GENERATED|AS)$/i;

export function columnDefinitions(sql: string): ColumnDefinition[] {
  const items = itemsOf(sql);
  const key = items.map(keyColumnOf).find((name) => name !== undefined);
  return items
    .filter(([first]) => !TABLE_CONSTRAINT.test(first!.text))
    .map(([first, ...rest]) => {
      const name = unquoted(first!.text);
      const constraintAt = rest.findIndex(({ text }) => COLUMN_CONSTRAINT.test(text));
      const type = constraintAt < 0 ? rest : rest.slice(0, constraintAt);
      const last = type.at(-1) ?? first!;
      const typeEnd = last.start + last.text.length;
      const typeStart = type[0]?.start ?? typeEnd;
      const declared = sql.slice(typeStart, typeEnd);
      const words = rest.filter(({ depth }) => depth === 1).map(({ text }) => text);
      const indexOf = (word: string): number =>
        words.findIndex((each) => each.toUpperCase() === word);
      const isKey = (indexOf('PRIMARY') >= 0 && indexOf('DESC') < 0) || key === name.toLowerCase();
      return {
        name,
        declared,
        typeStart,
        typeEnd,
        isRowId: isKey && declared.toUpperCase() === 'INTEGER',
        isVirtual: indexOf('AS') >= 0 && indexOf('STORED') < 0,
        initial: indexOf('DEFAULT') < 0 ? null : literalOf(words[indexOf('DEFAULT') + 1] ?? ''),
      };
    });
}

/** The tokens of each column and table constraint. */
function itemsOf(sql: string): Token[][] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const { 0: text, index: start } of sql.matchAll(TOKEN)) {
    if (/^(--|\/\*)/.test(text)) continue;
    if (text === ')' && --depth === 0) break;
    if (text === ',' && depth === 1) items.push([]);
    else if (depth > 0) items.at(-1)!.push({ text, start, depth });
    if (text === '(') depth++;
  }
  return items.filter((tokens) => tokens.length > 0);
}

/** The name, in lower case, in a table's `PRIMARY KEY (name)`. */
function keyColumnOf(tokens: readonly Token[]): string | undefined {
  if (
    !TABLE_CONSTRAINT.test(tokens[0]!.text) ||
    !tokens.some(({ text }) => /^PRIMARY$/i.test(text))
  )
    return undefined;
  const inner = tokens.filter(({ depth }) => depth === 2);
  return inner.some(({ text }) => text === ',')
    ? undefined
    : unquoted(inner[0]?.text ?? '').toLowerCase();
}

function literalOf(text: string): string | null {
  if (/^(NULL|\(|)$/i.test(text)) return null;
  if (/^(TRUE|FALSE)$/i.test(text)) return /^T/i.test(text) ? '1' : '0';
  return unquoted(text);
}

function unquoted(text: string): string {
  const mark = text[0] ?? '';
  if (mark === '[') return text.slice(1, -1);
  return /["'`]/.test(mark) ? text.slice(1, -1).replaceAll(mark + mark, mark) : text;
}
