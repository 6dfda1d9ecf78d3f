import type { Choices } from '../jobs/protocol.js';

/** A change that a notice or an error can offer, and that the user can take back. */
export interface Adjustment {
  readonly offer: string;
  /** What the page says while it is in force. */
  readonly state: string;
  readonly change: Choices;
}

export const ADJUSTMENTS: readonly Adjustment[] = [
  {
    offer: 'Keep what can be read',
    state: 'Mistakes mended or skipped',
    change: { recover: true },
  },
  { offer: 'Add them to each row', state: 'With surrounding values', change: { context: true } },
  { offer: 'Leave them out', state: 'Without surrounding values', change: { context: false } },
  { offer: 'Keep the markup', state: 'Markup kept in cells', change: { nested: 'xml' } },
  { offer: 'Split them too', state: 'Markup split up', change: { nested: 'flatten' } },
  { offer: 'Make lists instead', state: 'Columns named by tag', change: { fieldNames: false } },
  { offer: 'Keep the spaces', state: 'Spaces kept', change: { trim: false } },
  { offer: 'Commas mark decimals', state: 'Commas mark decimals', change: { decimal: ',' } },
  { offer: 'Commas mark thousands', state: 'Commas mark thousands', change: { thousands: ',' } },
];

/** The change that takes back an adjustment. */
export function undoing({ change }: Adjustment): Choices {
  const names = Object.keys(change);
  // A column of numbers may have been given its type, and a thousands mark, on the strength of it.
  if (change.decimal) names.push('thousands', 'type');
  return Object.fromEntries(names.map((name) => [name, undefined]));
}

export function isInForce({ change }: Adjustment, choices: Choices): boolean {
  return Object.entries(change).every(([name, value]) => choices[name as keyof Choices] === value);
}
