/** Beyond this many, the whole numbers of a column are no codes such as `-9999`, but its usual values. */
const MOST_WHOLES = 100;

const DECIMAL = /^\s*-?\d+(?:[.,](\d+))?\s*$/;

/**
 * How the original spells a column of numbers that do not all have the same decimal places. Most often
 * all but some whole numbers do, as in `551.50` and `-9999`, and the zeros can be put back.
 */
export class DecimalPlaces {
  /** Whether a value ended in a zero after its point, and whether one had only zeros there. */
  private hasZeros = false;
  private hasPaddedWhole = false;
  private readonly lengths = new Set<number>();
  private readonly wholes = new Set<string>();

  /** Whether a table that keeps only the values has lost zeros that `placesOf` cannot restore. */
  get isIrregular(): boolean {
    const hasManyWholes = this.wholes.size > MOST_WHOLES;
    return this.hasZeros && (this.lengths.size > 1 || (this.hasPaddedWhole && hasManyWholes));
  }

  /** Takes each of the original's values. */
  see(text: string): void {
    const parts = DECIMAL.exec(text);
    if (!parts) return;
    const [, fraction] = parts;
    if (fraction === undefined) {
      if (this.wholes.size <= MOST_WHOLES) this.wholes.add(text.trim());
      return;
    }
    this.lengths.add(fraction.length);
    this.hasZeros ||= fraction.endsWith('0');
    this.hasPaddedWhole ||= Number(fraction) === 0;
  }

  /** The fewest decimal places that a number is to be written with. */
  placesOf(text: string): number {
    if (!this.hasZeros || this.lengths.size > 1) return 0;
    const isPadded =
      text.includes('.') ||
      (this.hasPaddedWhole && this.wholes.size <= MOST_WHOLES && !this.wholes.has(text));
    const [places = 0] = this.lengths;
    return isPadded ? places : 0;
  }
}
