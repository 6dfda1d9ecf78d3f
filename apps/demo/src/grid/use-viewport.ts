import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Viewport } from './geometry.js';
import {
  positionAfter,
  positionAt,
  type ScrollPosition,
  type ScrollRange,
} from './scroll-position.js';

/** Scrolls to a place in the whole table. */
export type ScrollTo = (left: number, top: number) => void;

/** The part of a table that can be seen in a scrolling element, whose body is `lacking` pixels too short. */
export function useViewport(
  element: RefObject<HTMLElement>,
  lacking: number,
): [Viewport, ScrollTo] {
  const [viewport, setViewport] = useState({ top: 0, shift: 0, left: 0, width: 0, height: 0 });
  const position = useRef<ScrollPosition>({ scrollTop: 0, shift: 0 });
  const rangeOf = (view: HTMLElement): ScrollRange => ({
    most: view.scrollHeight - view.clientHeight,
    lacking,
  });
  const show = (view: HTMLElement, next: ScrollPosition): void => {
    position.current = next;
    if (view.scrollTop !== next.scrollTop) view.scrollTop = next.scrollTop;
    setViewport({
      top: view.scrollTop + next.shift,
      shift: next.shift,
      left: view.scrollLeft,
      width: view.clientWidth,
      height: view.clientHeight,
    });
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
  const scrollTo: ScrollTo = (left, top) => {
    const view = element.current!;
    view.scrollLeft = left;
    show(view, positionAt(top, rangeOf(view)));
  };
  return [viewport, scrollTo];
}
