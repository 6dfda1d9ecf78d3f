const collator = new Intl.Collator(undefined, { numeric: true });

/** In the order of a dictionary, with `item 9` before `item 10`. */
export function compareTexts(a: string, b: string): number {
  return collator.compare(a, b);
}

/** Orders two numbers by digits that a double drops. As doubles, they must be equal. */
export function compareDecimals(a: string, b: string): number {
  const scale = Math.max(a.length, b.length);
  const scaled = (text: string): bigint => {
    const [whole = '', fraction = ''] = text.replaceAll(',', '').split('.');
    return BigInt(whole + fraction.padEnd(scale, '0'));
  };
  return /e/i.test(a + b) ? 0 : Number(scaled(a) - scaled(b));
}
