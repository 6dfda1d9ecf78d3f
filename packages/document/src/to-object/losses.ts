import type { Notice } from '@xmltab/core';
import { counted, notice, phrase, set } from '@xmltab/core/internal';

/** Counts of what the compact form does not keep. */
export type Losses = Record<'markup' | 'mixed' | 'order' | 'empty', number>;

export function noticesOf({ markup, mixed, order, empty }: Losses): Notice[] {
  const hint = phrase`Use ${set({ ordered: true })} to keep everything.`;
  const all: Notice[] = [
    notice(
      'MARKUP_LEFT_OUT',
      'left-out',
      `Left out ${counted(markup, 'comment or instruction', 'comments or instructions')}.`,
      { count: markup, hint },
    ),
    notice(
      'MIXED_CONTENT',
      'altered',
      `The text among the children of ${counted(mixed, 'element')} was gathered in "#text".`,
      { count: mixed, hint },
    ),
    notice(
      'SIBLINGS_REGROUPED',
      'altered',
      `Grouping by name moved ${counted(order, 'element')} ahead of other siblings.`,
      { count: order, hint },
    ),
    notice('EMPTY_ELEMENTS_DROPPED', 'left-out', `Left out ${counted(empty, 'empty element')}.`, {
      count: empty,
    }),
  ];
  return all.filter(({ count }) => count !== 0);
}
