/** The parts of an ISO 8601 date or date-time as they are written. One that is missing is empty. */
export interface IsoParts {
  readonly date: string;
  /** `T` or a space. */
  readonly separator: string;
  /** Such as `09:30`. */
  readonly clock: string;
  /** With their colon and any fraction, such as `:05.250`. */
  readonly seconds: string;
  readonly zone: string;
}

/** The shape alone. `dateKinds` says whether there is such a day and time. */
export const ISO_SHAPE: RegExp =
  /^(\d{4}-\d\d-\d\d)(?:([T ])(\d\d:\d\d)(:\d\d(?:[.,]\d+)?)?)?(Z|[+-]\d\d(?::?\d\d)?)?$/;

export function isoParts(text: string): IsoParts | undefined {
  const match = ISO_SHAPE.exec(text);
  if (!match) return undefined;
  const [, date = '', separator = '', clock = '', seconds = '', zone = ''] = match;
  return { date, separator, clock, seconds, zone };
}
