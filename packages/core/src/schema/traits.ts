import { dateKinds, zoneRemark } from '../types/date.js';
import { Kind } from '../types/kind.js';
import { isoFromOtherDate } from '../types/other-dates.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';

/** The longest value that is kept as a field's constant. */
const LONGEST_CONSTANT = 200;

const DATE_LENGTH = 'YYYY-MM-DD'.length;

/** What `tidy` needs to know of a field's values. Plain data. */
export interface Traits {
  /** The one value that it has had, or null once it has had two. */
  constant: string | null | undefined;
  /** The most occurrences in one parent, and whether two of those have differed. */
  copies: number;
  copiesDiffer: boolean;
  /** The first value that is a date in another spelling, or null once one is no date at all. */
  otherDate: string | null | undefined;
  hasTime: boolean;
  /** Whether a date or time has had no zone. */
  hasLocal: boolean;
  /** Whether a value has been more than digits, and so is no number by chance. */
  isPlainlyDate: boolean;
  hasNil: boolean;
}

export function newTraits(): Traits {
  return {
    constant: undefined,
    copies: 1,
    copiesDiffer: false,
    otherDate: undefined,
    hasTime: false,
    hasLocal: false,
    isPlainlyDate: false,
    hasNil: false,
  };
}

/** Takes a value that is not empty. */
export function addToTraits(traits: Traits, bytes: Uint8Array, start: number, end: number): void {
  if (traits.constant === null && traits.otherDate === null) return;
  if (end - start > LONGEST_CONSTANT) {
    traits.constant = traits.otherDate = null;
    return;
  }
  if (traits.constant === null && dateKinds(bytes, start, end) !== 0) {
    // Whole columns come here, and need no string.
    traits.hasTime ||= end - start > DATE_LENGTH;
    traits.hasLocal ||= zoneRemark(bytes, start, end) === Kind.Local;
    traits.isPlainlyDate = true;
    return;
  }
  const text = textFromBytes(bytes, start, end);
  traits.constant = sameOrNull(traits.constant, text);
  if (traits.otherDate === null) return;
  const iso = dateKinds(bytes, start, end) ? text : isoFromOtherDate(text);
  if (iso === undefined) traits.otherDate = null;
  else if (iso !== text) traits.otherDate ??= text;
  traits.hasTime ||= iso !== undefined && iso.length > DATE_LENGTH;
  traits.hasLocal ||= iso !== undefined && !/:.*[Z+-]/.test(iso);
  traits.isPlainlyDate ||= /[^\d.]/.test(text);
}

export function mergeTraits(traits: Traits, other: Traits): void {
  traits.constant = sameOrNull(traits.constant, other.constant);
  traits.copies = Math.max(traits.copies, other.copies);
  if (traits.otherDate === undefined || other.otherDate === null)
    traits.otherDate = other.otherDate;
  for (const flag of ['copiesDiffer', 'hasTime', 'hasLocal', 'isPlainlyDate', 'hasNil'] as const)
    traits[flag] ||= other[flag];
}

function sameOrNull(a: Traits['constant'], b: Traits['constant']): Traits['constant'] {
  if (a === undefined || b === undefined) return a === undefined ? b : a;
  return a === b ? a : null;
}
