import { XmltabError } from '../error.js';
import { listNotices, type Notice } from '../notice.js';
import type { Settings } from '../options/settings.js';
import { option, phrase } from '../remedy.js';
import { closest, listed, quoted } from '../wording.js';

/** A column, with every name that an option may know it by. */
export interface NamedColumn {
  readonly name: string;
  readonly path: string;
  /** Its name in the default style, by which `address.*` finds it in any style. */
  readonly dotted: string;
  readonly aliases?: readonly string[];
  /** Among linked tables, `line.qty` is one table's column and `qty` that of any. */
  readonly table?: string;
}

/** Applies `only`, `exclude`, `rename` and `type`, which all name columns. */
export class ColumnPicker<Column extends NamedColumn> {
  /** Names in `exclude` that matched nothing. */
  readonly unknownExcludes: string[] = [];
  private readonly newNames = new Map<Column, string>();

  /** Unless `isFinal`, more columns may come, so a name that matches nothing is no error. */
  constructor(
    private readonly columns: readonly Column[],
    private readonly settings: Settings,
    private readonly isFinal: boolean,
  ) {
    for (const [old, name] of settings.rename) {
      const matches = this.exactly(old);
      if (matches.length === 0) this.unknown('rename', old);
      for (const column of matches) this.newNames.set(column, name);
    }
  }

  /** The columns that are kept, in order. */
  kept(): Column[] {
    const { only, exclude } = this.settings;
    const kept = new Set(
      only.length > 0 ? only.flatMap((name) => this.named('only', name)) : this.columns,
    );
    for (const name of exclude) {
      const matches = this.matching(name);
      if (matches.length === 0) this.unknownExcludes.push(name);
      for (const column of matches) kept.delete(column);
    }
    checkDistinctNames([...kept].map((column) => ({ ...column, name: this.nameOf(column) })));
    return [...kept];
  }

  nameOf(column: Column): string {
    return this.newNames.get(column) ?? column.name;
  }

  /** The columns that an option's name or pattern covers. */
  named(optionName: string, pattern: string): Column[] {
    const matches = this.matching(pattern);
    if (matches.length === 0) this.unknown(optionName, pattern);
    return matches;
  }

  private matching(pattern: string): Column[] {
    const matches = this.exactly(pattern);
    if (matches.length > 0) return matches;
    if (pattern === '*') return [...this.columns];
    const parent = pattern.replace(/[./]\*$/, '');
    const starts = [`${parent}.`, `${parent.replaceAll('/', '.')}.`];
    return this.columns.filter(
      ({ dotted, path, aliases = [], table }) =>
        path.startsWith(`${parent}/`) ||
        withTable(table, [dotted, ...aliases]).some((name) =>
          starts.some((start) => name.startsWith(start)),
        ),
    );
  }

  /** The column with this name in each table that has one. A name beats a path. */
  private exactly(name: string): Column[] {
    const ways = [
      (column: Column) => [column.name],
      (column: Column) => [this.nameOf(column), ...(column.aliases ?? [])],
      (column: Column) => [column.dotted, column.path],
    ];
    for (const namesOf of ways) {
      const byTable = new Map<string | undefined, Column>();
      for (const column of this.columns) {
        const isNamed = withTable(column.table, namesOf(column)).includes(name);
        if (isNamed && !byTable.has(column.table)) byTable.set(column.table, column);
      }
      if (byTable.size > 0) return [...byTable.values()];
    }
    return [];
  }

  private unknown(optionName: string, name: string): void {
    if (!this.isFinal) return;
    const known = this.columns.map((column) => withTable(column.table, [column.name])[0]!);
    throw unknownName(optionName, name, known);
  }
}

function withTable(table: string | undefined, names: string[]): string[] {
  return table === undefined ? names : [...names.map((name) => `${table}.${name}`), ...names];
}

export function checkDistinctNames(columns: readonly Pick<NamedColumn, 'name' | 'table'>[]): void {
  const seen = new Set<string>();
  for (const { name, table } of columns) {
    if (seen.has(`${table}\0${name}`)) {
      const reason = phrase`${option('rename')} makes two columns named ${quoted(name)}.`;
      throw new XmltabError('INVALID_OPTION', reason);
    }
    seen.add(`${table}\0${name}`);
  }
}

/** The error for an option that names something the table does not have. */
export function unknownName(
  optionName: string,
  name: string,
  known: string[],
  noun = 'column',
): XmltabError {
  const near = closest(name, known);
  const others = known.length > 0 ? `There are ${listed(known, 12)}.` : undefined;
  return new XmltabError(
    'UNKNOWN_COLUMN',
    phrase`${option(optionName)} names ${quoted(name)}, but there is no such ${noun}.`,
    { hint: near === undefined ? others : `Did you mean ${quoted(near)}?` },
  );
}

/** What `only` and `exclude` did. */
export function selectionNotices({
  dropped,
  unknownExcludes,
}: {
  dropped: readonly string[];
  unknownExcludes: readonly string[];
}): Notice[] {
  const unknown = phrase`No column matches ${option('exclude')}`;
  return [
    ...listNotices('COLUMNS_EXCLUDED', 'info', 'Left out as asked:', dropped),
    ...listNotices('UNKNOWN_EXCLUDE', 'info', unknown, unknownExcludes),
  ];
}
