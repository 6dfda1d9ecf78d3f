import type { Notice } from '@xmltab/core';
import { counted } from '@xmltab/core/engine';

/** Counts of what the compact form does not keep. */
export type Losses = Record<'markup' | 'mixed' | 'order' | 'empty', number>;

export function noticesOf({ markup, mixed, order, empty }: Losses): Notice[] {
  const hint = 'Use --ordered to keep everything.';
  const all: Notice[] = [
    {
      code: 'MARKUP_LEFT_OUT',
      kind: 'left-out',
      message: `Left out ${counted(markup, 'comment or instruction', 'comments or instructions')}.`,
      count: markup,
      hint,
    },
    {
      code: 'MIXED_CONTENT',
      kind: 'altered',
      message: `The text among the children of ${counted(mixed, 'element')} was gathered in "#text".`,
      count: mixed,
      hint,
    },
    {
      code: 'SIBLINGS_REGROUPED',
      kind: 'altered',
      message: `Grouping by name moved ${counted(order, 'element')} ahead of other siblings.`,
      count: order,
      hint,
    },
    {
      code: 'EMPTY_ELEMENTS_DROPPED',
      kind: 'left-out',
      message: `Left out ${counted(empty, 'empty element')}.`,
      count: empty,
    },
  ];
  return all.filter(({ count }) => count !== 0);
}
