import { XmltabError } from '../error.js';
import { option, phrase } from '../remedy.js';
import type { ColumnType, FieldKinds, NameStyle, NestedMode } from '../table.js';
import type { TidyStep } from '../tidy-steps.js';
import { TypeRules } from '../types/type-rules.js';
import { badOption, checkOptions, checkReadOptions, pairList } from './check.js';
import { explodedBranches } from './explode.js';
import { innerPaths, type InnerPath } from './inner.js';
import { COLUMN_OPTIONS, TABLE_OPTIONS } from './option-table.js';
import { separatorsOf } from './split.js';
import type { TableOptions } from './table-options.js';
import { tidyStepsOf } from './tidy.js';

/** `TableOptions`, checked, with every default filled in. */
export interface Settings {
  readonly options: TableOptions;
  readonly records: readonly string[];
  readonly ns: ReadonlyMap<string, string>;
  readonly inner: readonly InnerPath[];
  readonly limit: number;
  readonly tidy: ReadonlySet<TidyStep>;
  readonly fields: FieldKinds;
  readonly trim: boolean;
  readonly nested: NestedMode;
  readonly pack: { readonly open: string; readonly close: string; readonly separator: string };
  /** The deepest exploded path, as local names joined with dots. */
  readonly explode: string | undefined;
  /** That path, or with `zip` one for each list. */
  readonly branches: readonly string[];
  /** The separator of each column that is split. */
  readonly split: ReadonlyMap<string, string>;
  readonly column: readonly (readonly [string, string])[];
  readonly names: NameStyle;
  readonly only: readonly string[];
  readonly exclude: readonly string[];
  readonly rename: readonly (readonly [string, string])[];
  readonly type: readonly (readonly [string, ColumnType])[];
  readonly empty: string | undefined;
  readonly missing: string | undefined;
  readonly maxColumns: number;
  readonly rules: TypeRules;
}

/** Checks every option once, before anything is read. */
export function settingsFromOptions(given: TableOptions): Settings {
  checkOptions(given, TABLE_OPTIONS);
  const options: TableOptions = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== null),
  );
  checkCombinations(options);
  const { names, fields, nested, packOpen, packClose, packSeparator } = COLUMN_OPTIONS;
  const branches = explodedBranches(options);
  const type = pairList('type', options.type);
  return {
    options,
    records: [options.records ?? []].flat(),
    ns: new Map(pairList('ns', options.ns)),
    inner: innerPaths(options.inner),
    limit: options.limit ?? Infinity,
    tidy: tidyStepsOf(options),
    fields: options.fields ?? fields.default,
    trim: options.trim ?? true,
    nested: options.nested ?? nested.default,
    pack: {
      open: options.packOpen ?? packOpen.default,
      close: options.packClose ?? packClose.default,
      separator: options.packSeparator ?? packSeparator.default,
    },
    explode: branches[0],
    branches,
    split: separatorsOf(options),
    column: pairList('column', options.column),
    names: options.names ?? names.default,
    only: [options.only ?? []].flat(),
    exclude: [options.exclude ?? []].flat(),
    rename: pairList('rename', options.rename),
    type,
    empty: options.empty,
    missing: options.missing ?? options.empty,
    maxColumns: options.maxColumns ?? 16_384,
    rules: new TypeRules(
      options,
      type.some(([, forced]) => forced === 'decimal'),
    ),
  };
}

function checkCombinations(options: TableOptions): void {
  const { decimal, thousands, fieldNames, fieldValues } = options;
  if (decimal !== undefined && decimal === thousands) {
    throw badOption('thousands', phrase`must differ from ${option('decimal')}`, thousands);
  }
  checkReadOptions(options);
  if (fieldValues !== undefined && !fieldNames) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('fieldValues')} needs ${option('fieldNames')}, to say what names each value.`,
    );
  }
  const reshapes = [options.explode ?? []].flat().length > 0 || options.context || fieldNames;
  if (reshapes && pairList('column', options.column).length > 0) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('column')} gives exactly its own columns, so it cannot go with ${option('explode')}, ${option('context')} or ${option('fieldNames')}.`,
    );
  }
}
