import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Viewport } from './geometry.js';

/** The part of a scrolling element that can be seen. */
export function useViewport(element: RefObject<HTMLElement>): Viewport {
  const [viewport, setViewport] = useState({ top: 0, left: 0, width: 0, height: 0 });
  useLayoutEffect(() => {
    const view = element.current!;
    const measure = (): void =>
      setViewport({
        top: view.scrollTop,
        left: view.scrollLeft,
        width: view.clientWidth,
        height: view.clientHeight,
      });
    const sizes = new ResizeObserver(measure);
    sizes.observe(view);
    view.addEventListener('scroll', measure, { passive: true });
    measure();
    return () => sizes.disconnect();
  }, [element]);
  return viewport;
}
