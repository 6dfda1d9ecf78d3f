// The choices for one kind of file, kept in this browser for the next. They hold names, and no values.
import { FIRST_CHOICES, type Chosen } from './choices.js';
import { NO_EDITS, type ColumnEdits } from './column-edits.js';

/** All that decides the table of a file. */
export interface Setup {
  readonly chosen: Chosen;
  readonly edits: ColumnEdits;
}

export interface Remembered extends Setup {
  /** The file that the choices were made for, and its paths. */
  readonly fileName: string;
  readonly outline: readonly string[];
}

const STORAGE_KEY = 'xmltab-choices';
const MOST_KEPT = 20;
/** Two files have one shape if they have the same root, and share this much of their paths. */
const LEAST_SHARED = 0.6;

/** Latest first. These outlive a file even where the browser stores nothing. */
let all: readonly Remembered[] | undefined;

export function recall(outline: readonly string[]): Remembered | undefined {
  return (all ??= stored()).find((each) => isSameShape(each.outline, outline));
}

/** Keeps these choices in place of any for their shape. With none made, it forgets those. */
export function remember({ chosen, ...rest }: Remembered): void {
  // A mistake or an encoding belongs to one file.
  const entry = { ...rest, chosen: { ...chosen, encoding: undefined, recover: undefined } };
  const others = (all ?? stored()).filter(({ outline }) => !isSameShape(outline, entry.outline));
  all = isUntouched(entry) ? others : [entry, ...others].slice(0, MOST_KEPT);
  try {
    // A schema is a file, which a page can hold only while it is open.
    localStorage.setItem(STORAGE_KEY, JSON.stringify(all.filter((each) => !each.chosen.xsd)));
  } catch {
    // Storage is full or forbidden.
  }
}

export function isUntouched({ chosen, edits }: Setup): boolean {
  const ofShape = { ...chosen, encoding: undefined, recover: undefined };
  return JSON.stringify([ofShape, edits]) === JSON.stringify([FIRST_CHOICES, NO_EDITS]);
}

function stored(): readonly Remembered[] {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]') as Remembered[];
  } catch {
    return [];
  }
}

function isSameShape(a: readonly string[], b: readonly string[]): boolean {
  const either = new Set([...a, ...b]).size;
  const shared = new Set(a).size + new Set(b).size - either;
  return a[0] === b[0] && shared >= LEAST_SHARED * either;
}
