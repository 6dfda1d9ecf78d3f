import { XmltabError } from '../error.js';
import type { ColumnType } from '../table.js';
import { TypeRules } from '../types/type-rules.js';
import { DEFAULT_LIMITS } from '../xml/options.js';
import { badOption, oneOf, pairList, textList, wholeNumber } from './check.js';
import type { FieldKinds, NameStyle, NestedMode, TableOptions } from './table-options.js';

const TYPES = ['string', 'integer', 'number', 'boolean', 'date', 'datetime'] as const;

/** `TableOptions`, checked, with every default filled in. */
export interface Settings {
  readonly options: TableOptions;
  readonly records: readonly string[];
  readonly ns: ReadonlyMap<string, string>;
  readonly limit: number;
  readonly fields: FieldKinds;
  readonly trim: boolean;
  readonly nested: NestedMode;
  readonly pack: { readonly open: string; readonly close: string; readonly separator: string };
  /** The deepest exploded path, as local names joined with dots. */
  readonly explode: string | undefined;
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
export function settingsFromOptions(options: TableOptions): Settings {
  checkSeparators(options);
  checkCombinations(options);
  for (const limit of Object.keys(DEFAULT_LIMITS) as (keyof typeof DEFAULT_LIMITS)[]) {
    wholeNumber(limit, options[limit], 0);
  }
  return {
    options,
    records: textList('records', options.records),
    ns: new Map(pairList('ns', options.ns)),
    limit: wholeNumber('limit', options.limit, Infinity),
    fields: oneOf('fields', options.fields, ['all', 'tags', 'attributes']),
    trim: options.trim ?? true,
    nested: oneOf('nested', options.nested, ['flatten', 'skip', 'text', 'xml', 'pack']),
    pack: {
      open: options.packOpen ?? '|',
      close: options.packClose ?? '|',
      separator: options.packSeparator ?? '~',
    },
    explode: deepestBranch(textList('explode', options.explode)),
    column: pairList('column', options.column),
    names: oneOf('names', options.names, ['dots', 'path', 'snake', 'leaf']),
    only: textList('only', options.only),
    exclude: textList('exclude', options.exclude),
    rename: pairList('rename', options.rename),
    type: pairList('type', options.type).map(([name, type]) => [name, oneOf('type', type, TYPES)]),
    empty: options.empty,
    missing: options.missing ?? options.empty,
    maxColumns: wholeNumber('maxColumns', options.maxColumns, 16_384),
    rules: new TypeRules(options),
  };
}

function checkSeparators({ decimal, thousands }: TableOptions): void {
  if (decimal !== undefined && !/^[^\w\s+-]$/.test(decimal)) {
    throw badOption('decimal', 'must be one punctuation mark', decimal);
  }
  if (thousands !== undefined && !/^[^\dA-Za-z+-]?$/.test(thousands)) {
    throw badOption('thousands', 'must be one punctuation mark or space, or empty', thousands);
  }
  if (decimal !== undefined && decimal === thousands) {
    throw badOption('thousands', 'must differ from --decimal', thousands);
  }
}

function checkCombinations(options: TableOptions): void {
  const conflict = (reason: string): XmltabError => new XmltabError('INVALID_OPTION', reason);
  if (options.fieldValues !== undefined && !options.fieldNames) {
    throw conflict('--field-values needs --field-names, to say what names each value.');
  }
  if (pairList('column', options.column).length === 0) return;
  if (textList('explode', options.explode).length > 0 || options.context || options.fieldNames) {
    throw conflict(
      '--column gives exactly its own columns, so it cannot go with --explode, --context or --field-names.',
    );
  }
}

function deepestBranch(paths: readonly string[]): string | undefined {
  const dotted = paths.map((path) =>
    path
      .replace(/^\.\/|\/$/g, '')
      .replace(/[^/.:]+:/g, '')
      .replaceAll('/', '.'),
  );
  const deepest = dotted.reduce((a, b) => (b.length > a.length ? b : a), '');
  const apart = dotted.findIndex((path) => !`${deepest}.`.startsWith(`${path}.`));
  if (apart >= 0) {
    const other = paths[dotted.indexOf(deepest)]!;
    throw new XmltabError(
      'INVALID_OPTION',
      `--explode takes paths on one branch, but ${paths[apart]!} and ${other} are on separate ones.`,
      { hint: 'Use --tables to get a table for each.' },
    );
  }
  return deepest || undefined;
}
