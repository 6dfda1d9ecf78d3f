/*
 * A browser cannot scroll an element that is as tall as millions of rows. So the grid's body has a
 * greatest height, and the rows that it lacks are made up for by shifting those that are drawn.
 * The scroll bar leaps through the whole table, while a wheel or a finger still moves row by row.
 */
import { within } from './geometry.js';

/** In pixels. */
export const MOST_HEIGHT = 8_000_000;
/** This near either end, nothing is made up for, so that both ends can be reached by small moves. */
const EDGE = 20_000;
/** A longer move in one frame comes from the scroll bar. */
const LEAP = 3000;

/** The view shows the table from `scrollTop + shift`. */
export interface ScrollPosition {
  readonly scrollTop: number;
  readonly shift: number;
}

export interface ScrollRange {
  /** The greatest `scrollTop`. */
  readonly most: number;
  /** How much taller the table is than the body. */
  readonly lacking: number;
}

/** The position that shows the table from `top`, with the scroll bar where that lies in the whole. */
export function positionAt(top: number, { most, lacking }: ScrollRange): ScrollPosition {
  const shift =
    lacking && Math.round(lacking * within((top - EDGE) / (most + lacking - 2 * EDGE), 0, 1));
  return { scrollTop: top - shift, shift };
}

/** The position once the user has scrolled to `scrollTop`. Its own may differ, to correct the scroll bar. */
export function positionAfter(
  before: ScrollPosition,
  scrollTop: number,
  range: ScrollRange,
): ScrollPosition {
  const { most, lacking } = range;
  if (lacking === 0) return { scrollTop, shift: 0 };
  if (Math.abs(scrollTop - before.scrollTop) > LEAP) {
    return {
      scrollTop,
      shift: Math.round(lacking * within((scrollTop - EDGE) / (most - 2 * EDGE), 0, 1)),
    };
  }
  const exact = positionAt(scrollTop + before.shift, range);
  const room = Math.min(EDGE, exact.scrollTop, most - exact.scrollTop) / 2;
  return Math.abs(exact.scrollTop - scrollTop) > room ? exact : { scrollTop, shift: before.shift };
}
