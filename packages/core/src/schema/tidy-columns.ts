// The steps of `tidy` that go by all the values of a column, and so come once those have been read.
import type { TidyFacts } from '../mapping.js';
import { addCount } from '../notice.js';
import type { Settings } from '../options/settings.js';
import type { ColumnType } from '../table.js';
import type { TidyStep } from '../tidy-steps.js';
import { isDateType } from '../types/value-types.js';
import { isExploded, type Field } from './field.js';
import type { Traits } from './traits.js';

/** What becomes of some fields. */
export interface TidyColumns {
  /** Elements that say something by being there. */
  readonly flags: ReadonlySet<Field>;
  /** Fields that get no column, as they are blank, or are constant attributes of markup. */
  readonly blanks: ReadonlySet<Field>;
  readonly folded: ReadonlySet<Field>;
  /** Fields that repeat with one value. */
  readonly copies: ReadonlySet<Field>;
  readonly dates: ReadonlySet<Field>;
}

/** An element is markup if it wraps this share of the record's texts. */
const MOST_TEXTS = 0.8;

/** Eight digits are a date only under a name that says so. */
const DATE_NAME =
  /date|datum|fecha|day|time|stamp|dob|birth|expir|creat|modif|since|until|period|дата|(^|[._-])dt|dt($|[._-])/i;
const CODE_NAME = /(id|no|nr|num|number|code)$/i;

/** `fields` are those that would have a column without it. */
export function tidyColumns(
  fields: readonly Field[],
  { tidy: steps, branches }: Settings,
  rowCount: number,
): TidyColumns {
  const where = (step: TidyStep, test: (field: Field) => boolean): Set<Field> =>
    new Set(steps.has(step) ? fields.filter((field) => !field.role && test(field)) : []);
  const flags = where('flags', (field) => isFlag(field, rowCount));
  const blanks = where('blanks', (field) => field.filled === 0 && !flags.has(field));
  const markup = steps.has('fold') ? markupIn(fields) : new Set<Field>();
  const typeNames = typeAttributesIn(fields);
  const isNoise = ({ parent, step }: Field): boolean =>
    markup.has(parent!) ||
    (isWrapper(parent!) && !isExploded(parent!, branches)) ||
    (parent!.step.key !== undefined && typeNames.has(step.local));
  return {
    flags,
    blanks: blanks.size < fields.length ? blanks : new Set(),
    folded: where('fold', (field) => isConstantAttribute(field, rowCount) && isNoise(field)),
    copies: where('repeats', isCopied),
    dates: where('dates', isOtherDate),
  };
}

/** What a mapping and a writer need to know of a column whose values `tidy` changes. */
export function tidyFacts(
  field: Field,
  { flags, dates, copies }: TidyColumns,
  type: ColumnType,
): TidyFacts {
  const { traits } = field;
  const isDate = dates.has(field) && isDateType(type);
  return {
    ...(flags.has(field) && { flag: true }),
    ...(isDate && { dateExample: traits!.otherDate! }),
    ...(copies.has(field) && { copies: traits!.copies }),
  };
}

/** The type that `tidy` gives a column, if it changes that. */
export function tidyType(field: Field, { flags, dates }: TidyColumns): ColumnType | undefined {
  if (flags.has(field)) return 'boolean';
  return dates.has(field) ? (field.traits!.hasTime ? 'datetime' : 'date') : undefined;
}

/** How often the element that holds a field has occurred. */
export function holdersOf({ parent }: Field, rowCount: number): number {
  return parent!.parent ? parent!.containers + parent!.filled + parent!.empties : rowCount;
}

/** Always empty, and either sometimes absent or one of a set of such. */
function isFlag(field: Field, rowCount: number): boolean {
  const isMark = ({ isElement, filled, containers, hasStructure, traits }: Field): boolean =>
    isElement && filled + containers === 0 && !hasStructure && !traits?.hasNil;
  if (!isMark(field) || field.repeats || field.step.key || field.step.nth) return false;
  const { children } = field.parent!;
  const isInSet = field.depth > 1 && children.length > 1 && children.every(isMark);
  return isInSet || field.empties < holdersOf(field, rowCount);
}

function isConstantAttribute(field: Field, rowCount: number): boolean {
  const { step, isContext, traits, filled } = field;
  if (step.axis !== 'attribute' || isContext || typeof traits?.constant !== 'string') return false;
  // The value of a pair is data, however constant.
  const holder = field.parent!;
  const holdsMore = holder.filled > 0 || holder.children.some(({ isElement }) => isElement);
  return holdsMore && rowCount > 1 && filled > 1 && filled === holdersOf(field, rowCount);
}

/** An element inside the record that holds one other element, and no text. */
function isWrapper(field: Field): boolean {
  const [child, second] = field.children.filter(({ isElement }) => isElement);
  return (
    field.isElement &&
    field.filled === 0 &&
    !field.step.key &&
    !field.repeats &&
    !!child?.hasStructure &&
    child.filled === 0 &&
    !child.repeats &&
    !second
  );
}

/** The elements of one name that are the only child of nearly every field, as a run of text is. */
export function markupIn(fields: readonly Field[]): Set<Field> {
  const texts = fields.filter(({ isElement, filled }) => isElement && filled > 0);
  const isOnlyChild = (field: Field): boolean =>
    field.depth > 1 &&
    field.parent!.filled === 0 &&
    field.parent!.children.every((other) => other === field || !other.isElement);
  const counts = new Map<string, number>();
  const wrapping = texts.filter(isOnlyChild);
  for (const { step } of wrapping) addCount(counts, step.local);
  // One that only styles its text need not be nearly everywhere.
  const isStyled = ({ children }: Field): boolean =>
    children.length > 0 && children.every(({ isElement }) => !isElement);
  const least = (field: Field): number =>
    Math.max(2, texts.length * (isStyled(field) ? MOST_TEXTS / 2 : MOST_TEXTS));
  return new Set(wrapping.filter((field) => counts.get(field.step.local)! >= least(field)));
}

/** The attributes that every pair has and that many keys share a value of, as a data type is. */
function typeAttributesIn(fields: readonly Field[]): Set<string> {
  const pairs = fields.filter(({ step, filled }) => step.key && filled > 0);
  const valuesOf = (name: string): Traits['constant'][] =>
    pairs.map(({ children }) => children.find(({ step }) => step.local === name)?.traits?.constant);
  const names = pairs[0]?.children.map(({ step }) => step.local) ?? [];
  return new Set(
    names.filter(
      (name) =>
        !valuesOf(name).includes(undefined) && new Set(valuesOf(name)).size <= pairs.length / 2,
    ),
  );
}

function isCopied(field: Field): boolean {
  const { repeats, traits, hasStructure, filled } = field;
  return (
    repeats &&
    !field.whole &&
    filled > 0 &&
    !hasStructure &&
    traits?.copiesDiffer === false &&
    traits.copies > 1 &&
    field.groups().length === 1
  );
}

function isOtherDate(field: Field): boolean {
  const { traits } = field;
  if (!traits?.otherDate) return false;
  const name = field
    .steps()
    .slice(-2)
    .map(({ key, title, local }) => title ?? key?.value ?? local);
  return traits.isPlainlyDate || (DATE_NAME.test(name.join('.')) && !CODE_NAME.test(name.at(-1)!));
}
