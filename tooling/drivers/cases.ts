/* A case is some documents and the options to read them with. Its seed alone makes it again. */
import type { Column, ColumnType, TableOptions } from '@xmltab/core';
import { Random } from '../fuzz/random.js';
import { DocumentModel, elementToXml, shuffled, type Element } from './documents.js';

export type Kind = 'single' | 'linked';

export interface Case {
  readonly seed: number;
  readonly documents: readonly Element[];
  readonly isIndented: boolean;
  readonly options: TableOptions;
}

/** The columns that a document gives, so that options can name some that exist. It may throw. */
export type ColumnsOf = (xml: string, options: TableOptions) => readonly Column[];

const TYPES: readonly ColumnType[] = [
  'string',
  'string',
  'number',
  'integer',
  'datetime',
  'decimal',
];

export function generateCase(seed: number, kind: Kind, columnsOf: ColumnsOf): Case {
  const random = new Random(seed);
  const model = new DocumentModel(random);
  const length = random.oneIn(4) ? 2 + random.below(2) : 1;
  const documents = Array.from({ length }, () => model.document(random.pick([1, 2, 3, 5, 8, 12])));
  const isIndented = random.oneIn(2);
  const columns = (options: TableOptions): readonly Column[] => {
    try {
      return columnsOf(elementToXml(documents[0]!), options);
    } catch {
      return [];
    }
  };
  let options = valueOptions(random);
  if (kind === 'single') {
    options = {
      ...options,
      ...recordOptions(random, model),
      ...(seed % 3 === 0 && { tidy: true }),
    };
    options = { ...options, ...reshapingOptions(random, columns(options)) };
  } else if (random.oneIn(4)) {
    options = { ...options, nested: random.pick(['xml', 'flatten'] as const) };
  }
  if (kind === 'linked' && random.oneIn(2)) {
    const { records, limit, fieldNames, fieldValues, empty, missing } = recordOptions(
      random,
      model,
    );
    const shared = Object.entries({ records, limit, fieldNames, fieldValues, empty, missing });
    options = {
      ...options,
      ...Object.fromEntries(shared.filter(([, value]) => value !== undefined)),
    };
  }
  options = { ...options, ...columnOptions(random, columns(options)) };
  options = { ...options, ...loadingOptions(random, kind, columns(options)) };
  return { seed, documents, isIndented, options };
}

export function textsOf({ documents, isIndented }: Case): string[] {
  return documents.map((document) => elementToXml(document, isIndented ? '' : undefined));
}

export function caseToText(given: Case): string {
  return [`seed ${given.seed}, ${JSON.stringify(given.options)}`, ...textsOf(given)].join('\n');
}

function valueOptions(random: Random): TableOptions {
  return {
    ...(random.oneIn(4) && { names: random.pick(['path', 'snake', 'leaf', 'dots'] as const) }),
    ...(random.oneIn(7) && { trim: false }),
    ...(random.oneIn(8) && { decimal: ',' }),
    ...(random.oneIn(20) && { types: false }),
    ...(random.oneIn(15) && { stripNs: true }),
  };
}

function recordOptions(random: Random, model: DocumentModel): TableOptions {
  const { recordNames, pair } = model;
  const xpaths = ['/*/*', '//item[position() < 3]', 'item[*]', 'item[last()]', 'item/*'];
  return {
    ...(random.oneIn(2) && { records: random.oneIn(4) ? random.pick(xpaths) : recordNames }),
    ...(random.oneIn(4) && { context: !random.oneIn(4) }),
    ...(random.oneIn(5) && { nested: random.pick(['skip', 'text', 'xml', 'pack'] as const) }),
    ...(random.oneIn(10) && { fields: random.pick(['tags', 'attributes'] as const) }),
    ...(model.hasPairs && random.oneIn(2) && { fieldNames: pair.key, fieldValues: pair.value }),
    ...(random.oneIn(20) && { fieldNames: false, fieldValues: undefined }),
    ...(random.oneIn(8) && { empty: random.pick(['', '0', 'none']) }),
    ...(random.oneIn(8) && { missing: random.pick(['', '-1', 'NA']) }),
    ...(random.oneIn(8) && { limit: 1 + random.below(5) }),
    ...(random.oneIn(8) && { categorical: true }),
  };
}

function reshapingOptions(random: Random, columns: readonly Column[]): TableOptions {
  const lists = columns.filter(({ listDepth }) => listDepth > 0);
  if (lists.length > 0 && random.oneIn(3)) {
    const steps = random.pick(lists).path.split('/');
    const elements = steps.filter((step) => !/^@|\(\)$/.test(step));
    return { explode: elements.slice(0, 1 + random.below(elements.length)).join('/') };
  }
  if (!random.oneIn(12)) return {};
  const xpaths = ['count(*)', '../@id', 'name()', '*[1]', '@*', 'string(.)', 'boolean(@id)'];
  const chosen = shuffled(random, [...xpaths, ...columns.map(({ path }) => path)]).slice(0, 3);
  return { column: chosen.map((xpath, index) => [`c${index}`, xpath] as const) };
}

function loadingOptions(random: Random, kind: Kind, columns: readonly Column[]): TableOptions {
  const paths = columns.map(({ path }) => path).filter((path) => /^[\w/@.]+$/.test(path));
  const lists = columns.filter(({ listDepth, path }) => listDepth > 0 && paths.includes(path));
  const explode = [...new Set(lists.map(({ path }) => path.split('/')[0]!))].slice(0, 3);
  const mayShape = kind === 'single' && paths.length > 0;
  return {
    ...(random.oneIn(4) && { exact: true }),
    ...(random.oneIn(4) && { null: ['0', '1', 'true', 'NA'] }),
    ...(mayShape &&
      random.oneIn(4) && { split: random.pick(paths) + random.pick(['', '=.', '=-', '=e']) }),
    ...(mayShape && explode.length > 1 && random.oneIn(2) && { explode, zip: true }),
  };
}

function columnOptions(random: Random, columns: readonly Column[]): TableOptions {
  const names = columns.map(({ name }) => name).filter((name) => !name.startsWith('_'));
  if (names.length === 0) return {};
  const some = (most: number): string[] => shuffled(random, names).slice(0, 1 + random.below(most));
  const only = random.oneIn(7) ? some(4) : undefined;
  const kept = (): string => random.pick(only ?? names);
  return {
    ...(only && { only }),
    ...(!only && random.oneIn(7) && { exclude: some(2) }),
    ...(random.oneIn(7) && { rename: { [kept()]: 'renamed' } }),
    ...(random.oneIn(7) && { type: { [kept()]: random.pick(TYPES) } }),
  };
}
