import { XmltabError } from '../error.js';
import type { Settings } from '../options/settings.js';
import { closest, listed, quoted } from '../wording.js';

interface Named {
  readonly name: string;
  readonly path: string;
  /** Its name in the default style, by which `address.*` finds it in any style. */
  readonly dotted: string;
}

/** Applies `only`, `exclude`, `rename` and `type`, which all name columns. */
export class ColumnPicker<Column extends Named> {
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
      const column = this.exactly(old);
      if (column) this.newNames.set(column, name);
      else this.unknown('rename', old);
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
    const names = new Set<string>();
    for (const name of [...kept].map((column) => this.nameOf(column))) {
      if (names.has(name)) {
        throw new XmltabError(
          'INVALID_OPTION',
          `--rename makes two columns named ${quoted(name)}.`,
        );
      }
      names.add(name);
    }
    return [...kept];
  }

  nameOf(column: Column): string {
    return this.newNames.get(column) ?? column.name;
  }

  /** The columns that an option's name or pattern covers. */
  named(option: string, pattern: string): Column[] {
    const matches = this.matching(pattern);
    if (matches.length === 0) this.unknown(option, pattern);
    return matches;
  }

  private matching(pattern: string): Column[] {
    const column = this.exactly(pattern);
    if (column) return [column];
    if (pattern === '*') return [...this.columns];
    const parent = pattern.replace(/[./]\*$/, '');
    return this.columns.filter(
      ({ dotted, path }) => dotted.startsWith(`${parent}.`) || path.startsWith(`${parent}/`),
    );
  }

  private exactly(name: string): Column | undefined {
    return (
      this.columns.find((column) => column.name === name) ??
      this.columns.find((column) => this.newNames.get(column) === name) ??
      this.columns.find((column) => column.dotted === name || column.path === name)
    );
  }

  private unknown(option: string, name: string): void {
    if (this.isFinal)
      throw unknownName(
        option,
        name,
        this.columns.map((column) => column.name),
      );
  }
}

/** The error for an option that names something the table does not have. */
export function unknownName(
  option: string,
  name: string,
  known: string[],
  noun = 'column',
): XmltabError {
  const near = closest(name, known);
  const others = known.length > 0 ? `There are ${listed(known, 12)}.` : undefined;
  return new XmltabError(
    'UNKNOWN_COLUMN',
    `--${option} names ${quoted(name)}, but there is no such ${noun}.`,
    {
      hint: near === undefined ? others : `Did you mean ${quoted(near)}?`,
    },
  );
}
