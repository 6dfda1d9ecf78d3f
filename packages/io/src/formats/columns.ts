/** As many as a spreadsheet holds. */
export const MOST_COLUMNS = 16_384;

/** `0` as `A`, `26` as `AA`. */
export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}
