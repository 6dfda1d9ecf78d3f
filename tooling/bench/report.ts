import type { Result, Timing } from './race.js';

/** Prints a Markdown table under a heading and a note on how to read it. */
export function printTable(
  title: string,
  note: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const widths = header.map((name, at) => Math.max(name.length, ...rows.map((r) => r[at]!.length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, at) => cell.padEnd(widths[at]!)).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`### ${title}\n\n${note}\n\n${[header, rule, ...rows].map(line).join('\n')}\n`);
}

/** A number to about three digits. */
export function figure(value: number): string {
  const digits = value >= 100 ? 0 : value >= 10 ? 1 : 2;
  return value.toLocaleString('en-US', { maximumFractionDigits: digits });
}

export function duration(result: Result): string {
  return cell(result, ({ seconds }) =>
    seconds < 1 ? `${figure(seconds * 1000)} ms` : `${figure(seconds)} s`,
  );
}

/** So many units a second. */
export function rate(result: Result, amount: number): string {
  return cell(result, ({ seconds }) => figure(amount / seconds));
}

export function memory(result: Result): string {
  return typeof result === 'string' ? '' : `${Math.round(result.peakMegabytes)} MB`;
}

/** Such as `250 (120 MB)`. */
export function rateAndMemory(result: Result, amount: number): string {
  return cell(result, () => `${rate(result, amount)} (${memory(result)})`);
}

/** The seconds of `slow` over those of `fast`, times `scale` where their inputs differ in size. */
export function ratio(slow: Result, fast: Result, scale = 1): string {
  if (typeof slow === 'string' || typeof fast === 'string') return '';
  return `${((slow.seconds / fast.seconds) * scale).toFixed(2)}×`;
}

/** The result, unless its output is wrong: then the run fails and the table says so. */
export function verified(result: Result, isRight: (timing: Timing) => boolean): Result {
  if (typeof result === 'string' || isRight(result)) return result;
  process.exitCode = 1;
  return 'output differs';
}

function cell(result: Result, text: (timing: Timing) => string): string {
  return typeof result === 'string' ? result : text(result);
}
