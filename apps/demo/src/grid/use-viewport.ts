import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Viewport } from './geometry.js';
import {
  positionAfter,
  positionAt,
  type ScrollPosition,
  type ScrollRange,
} from './scroll-position.js';

/** A shorter move leaves the cells as they are drawn, since those reach well beyond the view. */
const LEAST_MOVE = 100;

export interface Scrolling {
  /** What to draw. It may lag by a small move. */
  readonly viewport: Viewport;
  readonly exactViewport: () => Viewport;
  /** Scrolls to a place in the whole table. */
  readonly scrollTo: (left: number, top: number) => void;
}

/** The part of a table that can be seen in a scrolling element, whose body is `lacking` pixels too short. */
export function useViewport(element: RefObject<HTMLElement>, lacking: number): Scrolling {
  const [viewport, setViewport] = useState({ top: 0, shift: 0, left: 0, width: 0, height: 0 });
  const position = useRef<ScrollPosition>({ scrollTop: 0, shift: 0 });
  const rangeOf = (view: HTMLElement): ScrollRange => ({
    most: view.scrollHeight - view.clientHeight,
    lacking,
  });
  const exactViewport = (): Viewport => {
    const { scrollTop, scrollLeft, clientWidth, clientHeight } = element.current!;
    const { shift } = position.current;
    return {
      top: scrollTop + shift,
      shift,
      left: scrollLeft,
      width: clientWidth,
      height: clientHeight,
    };
  };
  const show = (view: HTMLElement, next: ScrollPosition): void => {
    position.current = next;
    if (view.scrollTop !== next.scrollTop) view.scrollTop = next.scrollTop;
    const exact = exactViewport();
    setViewport((drawn) => (isNear(drawn, exact) ? drawn : exact));
  };
  useLayoutEffect(() => {
    const view = element.current!;
    const measure = (): void =>
      show(view, positionAfter(position.current, view.scrollTop, rangeOf(view)));
    const sizes = new ResizeObserver(measure);
    sizes.observe(view);
    view.addEventListener('scroll', measure, { passive: true });
    measure();
    return () => {
      sizes.disconnect();
      view.removeEventListener('scroll', measure);
    };
  }, [element, lacking]);
  const scrollTo = (left: number, top: number): void => {
    const view = element.current!;
    view.scrollLeft = left;
    show(view, positionAt(top, rangeOf(view)));
  };
  return { viewport, exactViewport, scrollTo };
}

function isNear(a: Viewport, b: Viewport): boolean {
  const isSameFrame = a.width === b.width && a.height === b.height && a.shift === b.shift;
  const move = Math.max(Math.abs(a.top - b.top), Math.abs(a.left - b.left));
  return isSameFrame && a.left > 0 === b.left > 0 && move < LEAST_MOVE;
}
