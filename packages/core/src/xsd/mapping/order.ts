import type { SiblingOrder } from '../../mapping.js';
import type { XsdPlace } from '../place.js';

/** The elements among these siblings in order, with those that may take turns as one group. */
export function siblingOrder(
  siblings: readonly XsdPlace[],
  nameOf: (place: XsdPlace) => string,
): SiblingOrder {
  const elements = siblings.filter(({ step }) => step.axis === 'child');
  const names = elements.map(nameOf);
  const start = elements.findIndex(({ interleaves }) => interleaves);
  const end = elements.findLastIndex(({ interleaves }) => interleaves) + 1;
  if (end - start < 2 || start < 0) return names;
  return [...names.slice(0, start), names.slice(start, end), ...names.slice(end)];
}
