import {
  parseMapping,
  XmltabError,
  type FieldOptions,
  type Mapping,
  type NameStyle,
  type Notice,
  type Pairs,
  type ReadOptions,
  type RecordOptions,
  type RunOptions,
  type TableOptions,
  type WholeXml,
  type XmlInput,
} from '@xmltab/core';
import {
  badOption,
  checkOptions,
  oneOf,
  option,
  pairList,
  phrase,
  set,
  settingsFromOptions,
  TypeRules,
  type Settings as TableSettings,
  type Words,
} from '@xmltab/core/internal';
import { declarationFault, forbiddenCharacterIn, isLocalName } from '@xmltab/core/xml';
import type { Xsd } from '@xmltab/core/xsd';
import { LIKE_OPTIONS, XML_OPTIONS } from './option-table.js';

/** How the table was made from the original, where `like` cannot tell by itself. */
export interface LikeOptions
  extends
    Pick<RecordOptions, 'records' | 'limit'>,
    Pick<TableOptions, 'tidy' | 'tidySkip' | 'split' | 'null'>,
    Pick<FieldOptions, 'explode' | 'fieldValues' | 'trim'>,
    Omit<ReadOptions, 'encoding'> {
  /** The original's encoding, where it declares a wrong one. */
  readonly likeEncoding?: string;
  /** The original is only a sample: its constant values are kept, and its groups may repeat. */
  readonly asSample?: boolean;
}

export interface XmlOptions extends LikeOptions, RunOptions {
  /** The root's tag, or a path of wrappers such as `shop/orders`. Default `root`. */
  readonly root?: string;
  /** Each row's tag. Default: its `_record` cell, else `record`. */
  readonly record?: string;
  /** What the cells become. Default `tags`. */
  readonly fields?: 'tags' | 'attributes';
  /** Writes each cell as `<field ATTRIBUTE="header">`. With `like`, as when the table was made. */
  readonly fieldNames?: string | false;
  /** Reads headers as `path`s (`address/@zip`) or with `dots` (`address.zip`), and so nests them. */
  readonly names?: NameStyle;
  /** Namespaces by prefix, for prefixed names. The prefix `xmlns` gives the default namespace. */
  readonly ns?: Pairs<string>;
  /** The mapping that was saved with the tables, or its JSON. */
  readonly mapping?: Mapping | string | Uint8Array;
  /** The XML that the tables came from. It also supplies what lies outside the records. */
  readonly like?: WholeXml;
  /** A schema from `readXsd`, whose places the headers name. `records` names each row's element. */
  readonly xsd?: Xsd;
  /** Constants by place, such as `GrpHdr.MsgId` or `/batch/@version`. */
  readonly set?: Pairs<string>;
  /** XPaths by place, each evaluated at that place in the finished document. Sums are exact. */
  readonly compute?: Pairs<string>;
  /** The columns to write as CDATA sections. */
  readonly cdata?: string | readonly string[];
  /** The columns whose `TRUE`, `WAHR` or `FAUX` is a boolean, where no schema or original says so. */
  readonly boolean?: string | readonly string[];
  /** How the cells spell dates, such as `DD.MM.YYYY`. They are written in ISO 8601. */
  readonly dateFormat?: string | readonly string[];
  /** Keeps these columns, in this order. `address.*` covers all beneath `address`. */
  readonly only?: string | readonly string[];
  readonly exclude?: string | readonly string[];
  /** New names by old name. A mapping or original must know the new ones. */
  readonly rename?: Pairs<string>;
  /** `xml`: a cell that holds tags is markup, and must be well-formed. */
  readonly nested?: 'xml';
  /** What parts the items of a list in a text cell. Default `|`, where a column is known to be a list. */
  readonly listSeparator?: string;
  /** The text of a cell that stands for an empty field. */
  readonly empty?: string;
  /** The text of a cell that stands for an absent field. */
  readonly missing?: string;
  /** Writes absent cells as empty fields rather than leave them out. */
  readonly keepEmpty?: boolean;
  /** Writes absent cells as fields with this text. */
  readonly fill?: string;
  /** Linked tables: leaves out a row whose parent is gone, rather than fail. */
  readonly dropOrphans?: boolean;
  /** What indents each level: a count of spaces, or blank text such as a tab. Default 2. */
  readonly indent?: number | string;
  /** Writes no line breaks or indentation inside the root. */
  readonly minify?: boolean;
  /** `false` leaves out the XML declaration. */
  readonly declaration?: boolean;
  /** Gets each notice, once the document is complete. */
  readonly onNotice?: (notice: Notice) => void;
}

/** A fault such as `validateXml` of `@xmltab/document` finds. */
export interface SchemaFault {
  readonly message: string;
  readonly path?: string;
}

/** One way in which a table does not fit its schema. */
export interface TableFault {
  /** The row's number in its sheet. A fault that every row has, has none. */
  readonly row: number | undefined;
  /** The indexes of the sheet's columns that are at fault: several, if any one may be filled. */
  readonly columns: readonly number[];
  /** The absolute path of the field, or of each among which one must be chosen. */
  readonly places: readonly string[];
  /** What is wrong, to follow the name of the cell or field: `is blank, but is required: text.` */
  readonly problem: string;
}

export interface XmlStreamOptions extends Omit<XmlOptions, 'like'> {
  /** The XML that the tables came from. A source is opened more than once; a stream is kept in memory. */
  readonly like?: XmlInput;
  /** Default UTF-8. A character that the encoding lacks is written as a reference. */
  readonly outEncoding?: string;
  /**
   * With `xsd`, checks the document before any of it appears. Without it, only what is required is.
   * A large document comes in several calls, each a whole document with some of the records.
   */
  readonly validate?: (xml: string) => Promise<readonly SchemaFault[]>;
  /** With `xsd`, gets the first 1,000 faults in the order of the rows, before the error that lists them. */
  readonly onFault?: (fault: TableFault) => void;
}

/** The options, checked, with their defaults. */
export interface Settings {
  readonly options: XmlStreamOptions;
  readonly mapping: Mapping | undefined;
  /** By prefix, with `''` for the default namespace. */
  readonly ns: Readonly<Record<string, string>>;
  /** `only`, `exclude` and `rename`, in the form that core's column picker takes. */
  readonly picking: TableSettings;
  readonly set: readonly (readonly [place: string, value: string])[];
  readonly compute: readonly (readonly [place: string, xpath: string])[];
  readonly cdata: ReadonlySet<string>;
  readonly booleans: ReadonlySet<string>;
  /** A text in one of the `dateFormat`s as ISO 8601, and any other as it is. */
  readonly dates: (text: string) => string;
  readonly listSeparator: string;
  readonly fill: string | undefined;
  /** Nothing, for no layout at all. */
  readonly indent: string | undefined;
}

type Option = keyof XmlStreamOptions;

/** The options that give a table with no mapping its layout. */
export const OWN_LAYOUT: readonly Option[] = ['record', 'fields', 'fieldNames', 'names', 'ns'];

const LIKE_ONLY = [...Object.keys(LIKE_OPTIONS), 'dtd'] as readonly Option[];

/** What a schema settles. */
const BY_SCHEMA: readonly Option[] = [
  ...OWN_LAYOUT,
  'root',
  'like',
  'mapping',
  'nested',
  'fill',
  'keepEmpty',
];

/** Checks every option once, before anything is read. */
export function settingsOf(given: XmlStreamOptions): Settings {
  checkOptions(given, XML_OPTIONS);
  const options: XmlStreamOptions = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== null),
  );
  const { only, exclude, rename, mapping, listSeparator = '|', fill, keepEmpty, signal } = options;
  checkCombinations(options);
  if (listSeparator === '' || listSeparator.includes('\\') || forbiddenCharacterIn(listSeparator)) {
    throw badOption('listSeparator', 'must be text without a backslash', listSeparator);
  }
  if (fill !== undefined && forbiddenCharacterIn(fill)) {
    throw badOption('fill', 'must be text that XML can hold', fill);
  }
  const constants = pairList('set', options.set);
  for (const [, text] of constants)
    if (forbiddenCharacterIn(text)) throw badOption('set', 'must be text that XML can hold', text);
  const { dates } = new TypeRules({ dateFormat: options.dateFormat });
  return {
    options,
    set: constants,
    compute: pairList('compute', options.compute),
    cdata: new Set([options.cdata ?? []].flat()),
    booleans: new Set([options.boolean ?? []].flat()),
    dates: (text) =>
      dates.reduce<string | undefined>((iso, read) => iso ?? read(text), undefined) ?? text,
    mapping: mapping === undefined ? undefined : parseMapping(mapping),
    ns: namespacesOf(options.ns),
    picking: settingsFromOptions({ only, exclude, rename, signal }),
    listSeparator,
    fill: fill ?? (keepEmpty ? '' : undefined),
    indent: indentOf(options),
  };
}

function indentOf(options: XmlStreamOptions): string | undefined {
  const { indent = 2, minify } = options;
  if (minify) return void refuseBeside([option('minify')], options, ['indent']);
  if (typeof indent === 'string' && /^[ \t]*$/.test(indent)) return indent;
  if (typeof indent === 'number' && /^(?:\d|10)$/.test(String(indent))) return ' '.repeat(indent);
  throw badOption('indent', 'must be a count of spaces from 0 to 10, or a tab', indent);
}

/** Throws if any of `names` was given, as `other` settles what they would. */
export function refuseBeside(
  other: Words,
  options: XmlStreamOptions,
  names: readonly Option[],
): void {
  const given = names.find((name) => options[name] !== undefined);
  if (!given) return;
  throw new XmltabError('INVALID_OPTION', phrase`${option(given)} cannot go with ${other}.`);
}

function checkCombinations(options: XmlStreamOptions): void {
  if (options.xsd !== undefined) {
    if (!Array.isArray(options.xsd.roots))
      throw badOption('xsd', 'must be a schema that readXsd has read', options.xsd);
    const others = LIKE_ONLY.filter((name) => name !== 'records' && name !== 'explode');
    return refuseBeside([option('xsd')], options, [...BY_SCHEMA, ...others]);
  }
  if (options.like !== undefined) {
    return refuseBeside([option('like')], options, ['record', 'fields']);
  }
  oneOf('names', options.names, ['dots', 'path']);
  if (options.mapping !== undefined) refuseBeside([option('mapping')], options, OWN_LAYOUT);
  const given = LIKE_ONLY.filter(
    (name) => name !== 'explode' || options.mapping !== undefined,
  ).find((name) => options[name] !== undefined);
  if (given) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option(given)} says how to read the original, so it needs ${option('like')}.`,
      {
        hint:
          given === 'records' ? phrase`Use ${option('record')} to name each row's tag.` : undefined,
      },
    );
  }
  if (options.names !== undefined) refuseBeside([option('names')], options, ['fieldNames']);
  if (options.names === 'path') refuseBeside([set({ names: 'path' })], options, ['fields']);
  if (options.fields === 'attributes') {
    refuseBeside([set({ fields: 'attributes' })], options, ['fieldNames', 'nested']);
  }
}

function namespacesOf(ns: Pairs<string> | undefined): Record<string, string> {
  const entries = pairList('ns', ns).map(([name, uri]) => {
    const prefix = name === 'xmlns' ? '' : name;
    const isValid = (prefix === '' || isLocalName(prefix)) && !forbiddenCharacterIn(uri);
    const fault = declarationFault({ prefix, uri });
    if (isValid && !fault) return [prefix, uri] as const;
    throw badOption('ns', 'must pair a prefix with a namespace', `${name}=${uri}`, fault);
  });
  return Object.fromEntries(entries);
}
