import type { ByteSink, Notice } from '@xmltab/core';
import { counted, notice, phrase, set } from '@xmltab/core/internal';
import type { WriteSettings } from '../write-options.js';

/** What there is to say about finished CSV, in which `guarded` cells were guarded. */
export function csvNotices(sink: ByteSink, options: WriteSettings, guarded: number): Notice[] {
  return [...guardNotices(guarded), ...bomNotices(sink, options)];
}

function bomNotices(sink: ByteSink, { bom, outEncoding }: WriteSettings): Notice[] {
  if (bom !== undefined || outEncoding !== undefined || sink.isAscii !== false) return [];
  const message =
    'The text is UTF-8 and goes beyond ASCII, which Excel garbles without a byte-order mark.';
  return [
    notice('NO_BYTE_ORDER_MARK', 'info', message, {
      hint: phrase`For Excel, add ${set({ bom: true })}.`,
    }),
  ];
}

function guardNotices(count: number): Notice[] {
  if (count === 0) return [];
  const message = `Put ' before ${counted(count, 'cell')} that a spreadsheet would run as a formula.`;
  const hint = phrase`Use ${set({ formulaGuard: false })} to write them as they are.`;
  return [notice('FORMULAS_GUARDED', 'altered', message, { hint, count })];
}
