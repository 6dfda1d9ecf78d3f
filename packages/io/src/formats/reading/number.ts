import { nonFiniteText } from '@xmltab/core/internal';

/** A number that would need more zeros than this keeps its exponent. */
const MOST_ZEROS = 30;

/** A number's shortest exact text, without an exponent, which `xs:decimal` would refuse. */
export function numberToText(value: number): string {
  if (!Number.isFinite(value)) return nonFiniteText(value);
  const text = String(value);
  const match = text.includes('e') ? /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(text) : null;
  const exponent = Number(match?.[4]);
  if (!match || Math.abs(exponent) > MOST_ZEROS) return text;
  const digits = match[2]! + match[3]!;
  const plain =
    exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, '0');
  return match[1]! + plain;
}
