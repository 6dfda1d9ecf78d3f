import { saysPreserve } from '../../xml/tape/directives.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Slot } from '../../xml/tape/token.js';
import type { ContentCollector } from '../content.js';
import type { PathStats } from '../path-stats.js';
import { PROFILE_KERNEL } from './kernel.js';
import { putContent, putCounts, takeContent, takeCounts } from './path-table.js';
import { PathSlot } from './protocol.js';

/** The kernel is given this many integers of the tape at a time. */
const WINDOW = 32 * 1024 * Slot.Size;

/** With fewer tokens than this for each tag, handing over the statistics would cost more than it saves. */
const LEAST_TOKENS_EACH = 16;

/** Where a profile stands in its tokens. */
export interface Reading {
  elements: number;
  /** The element of the latest start or end tag, and which of the two it was. */
  latestId: number;
  afterClose: boolean;
}

export interface TokenWork {
  readonly all: readonly PathStats[];
  readonly reading: Reading;
  /** Returns whether it wants more values of this path. */
  readonly observe: (stats: PathStats, start: number, end: number, list: number) => boolean;
  readonly content: ContentCollector | undefined;
}

/** Counts tokens, and collects their content, with the kernel. Returns false if that is not to be used. */
export function profileTokens(tape: Tape, from: number, to: number, work: TokenWork): boolean {
  const { all, reading, observe, content } = work;
  const { tags } = tape.table;
  const isWorthIt = to - from >= LEAST_TOKENS_EACH * Slot.Size * Math.max(all.length, tags.length);
  const size = tape.startAt(to) - tape.startAt(from) + 4 * Math.min(to - from, WINDOW);
  const kernel = isWorthIt && tape.usesKernels && PROFILE_KERNEL.forWork(size);
  if (!kernel) return false;
  const { exports } = kernel;
  const { bytes } = tape.values;
  // Where the tape's index 0 would be.
  let tokens = 0;
  kernel.caller = {
    observe: (id, start, end, list) => (all[id]!.watched = observe(all[id]!, start, end, list)),
    noteBefore: (id, previous) => all[id]!.noteBefore(all[previous]!),
    addValue: (id, start, end, form) => content!.addOfForm(all[id]!, bytes, start, end, form),
    noteConstant: (id, start, end) => all[id]!.noteConstant(bytes, start, end),
    saysPreserve: (token) => saysPreserve(tape, (token - tokens) >> 2),
  };
  kernel.clear();
  const table = kernel.allocate(4 * PathSlot.Size * all.length);
  exports.setPaths(table, kernel.putWords(tags.map(({ path }) => path.id)));
  exports.resumeCounting(reading.elements, reading.latestId, reading.afterClose);
  exports.forgetPairs();
  putCounts(kernel, table, all);

  for (let start = from, { free } = kernel; start < to; start += WINDOW, kernel.free = free) {
    const end = Math.min(to, start + WINDOW);
    const before = start - Slot.Size;
    tokens = kernel.putWords(tape.tokens.subarray(before, end)) - 4 * before;
    exports.countPaths(tokens + 4 * start, tokens + 4 * end);
    if (!content) continue;
    const first = tape.startAt(start);
    const values = kernel.putBytes(bytes.subarray(first, tape.startAt(end))) - first;
    putContent(kernel, table, all, (stats) => content.knownForms(stats));
    exports.collectContent(tokens + 4 * start, tokens + 4 * end, values, content.trim);
    takeContent(kernel, table, all);
  }

  takeCounts(kernel, table, all);
  reading.elements = exports.elementCount();
  reading.latestId = exports.latestPath();
  reading.afterClose = exports.isAfterClose() !== 0;
  kernel.caller = undefined;
  return true;
}
