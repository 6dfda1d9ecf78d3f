import type { VNode } from 'preact';

/** Strokes on a grid of 20. */
const STROKES = {
  alert: 'M10 3 2.5 16.5h15zM10 8.5v3.5M10 14.3v.1',
  arrow: 'M4 10h12M11.5 5.5 16 10l-4.5 4.5',
  back: 'M16 10H4M8.5 5.5 4 10l4.5 4.5',
  bookmark: 'M5.5 3h9v14L10 13.5 5.5 17z',
  check: 'm4.5 10.5 3.5 3.5 7.5-8',
  chevron: 'm8 5.5 4.5 4.5L8 14.5',
  close: 'm5.5 5.5 9 9M14.5 5.5l-9 9',
  columns: 'M3 4h14v12H3zM7.7 4v12M12.3 4v12',
  copy: 'M7.5 7.5H16V16H7.5zM12.5 7.5V4H4v8.5h3.5',
  down: 'M10 4v12M5.5 11.5 10 16l4.5-4.5',
  download: 'M10 3v9.5M6 9l4 4 4-4M4 16.5h12',
  file: 'M5 2.5h6.5L15.5 6.5v11H5zM11.5 2.5v4h4',
  filter: 'M3.5 4.5h13l-5 6v5l-3-1.5v-3.5z',
  hide: 'M2.5 10s2.7-5 7.5-5 7.5 5 7.5 5-2.7 5-7.5 5-7.5-5-7.5-5zM4 16 16 4',
  info: 'M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15zM10 9.5V13.5M10 6.7v.1',
  lock: 'M4.5 9h11v8h-11zM7 9V6.5a3 3 0 0 1 6 0V9',
  search: 'M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM13 13l3.5 3.5',
  up: 'M10 16V4M5.5 8.5 10 4l4.5 4.5',
};

/** A picture beside words. It says nothing to a screen reader. */
export function Icon({ name }: { name: keyof typeof STROKES }): VNode {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 20 20" aria-hidden="true">
      <path d={STROKES[name]} />
    </svg>
  );
}
