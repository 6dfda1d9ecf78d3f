// The statistics of paths, to and from the kernel's memory.
import type { Address } from '../../kernel.js';
import type { PathStats } from '../path-stats.js';
import type { ProfileKernel } from './kernel.js';
import { Constant, PathCount, PathSlot } from './protocol.js';

export function putCounts(kernel: ProfileKernel, table: Address, all: readonly PathStats[]): void {
  const { words } = kernel;
  const counts = new Float64Array(words.buffer, table);
  for (let id = 0; id < all.length; id++) {
    const stats = all[id]!;
    const at = id * PathCount.Size;
    counts[at + PathCount.Count] = stats.count;
    counts[at + PathCount.Holders] = stats.holders;
    counts[at + PathCount.Most] = stats.most;
    counts[at + PathCount.Filled] = stats.filled;
    counts[at + PathCount.Mixed] = stats.mixed;
    counts[at + PathCount.Largest] = stats.largest;
    counts[at + PathCount.FirstSeen] = stats.firstSeen;
    counts[at + PathCount.LastSeen] = stats.lastSeen;
    counts[at + PathCount.LastHolder] = stats.lastHolder;
    counts[at + PathCount.LastMixed] = stats.lastMixed;
    counts[at + PathCount.Run] = stats.run;
    const entry = (table >> 2) + id * PathSlot.Size;
    words[entry + PathSlot.Parent] = stats.parent?.path.id ?? 0;
    words[entry + PathSlot.IsWatched] = Number(stats.watched);
  }
}

export function takeCounts(kernel: ProfileKernel, table: Address, all: readonly PathStats[]): void {
  const counts = new Float64Array(kernel.words.buffer, table);
  for (let id = 0; id < all.length; id++) {
    const stats = all[id]!;
    const at = id * PathCount.Size;
    stats.count = counts[at + PathCount.Count]!;
    stats.holders = counts[at + PathCount.Holders]!;
    stats.most = counts[at + PathCount.Most]!;
    stats.filled = counts[at + PathCount.Filled]!;
    stats.mixed = counts[at + PathCount.Mixed]!;
    stats.largest = counts[at + PathCount.Largest]!;
    stats.firstSeen = counts[at + PathCount.FirstSeen]!;
    stats.lastSeen = counts[at + PathCount.LastSeen]!;
    stats.lastHolder = counts[at + PathCount.LastHolder]!;
    stats.lastMixed = counts[at + PathCount.LastMixed]!;
    stats.run = counts[at + PathCount.Run]!;
  }
}

/** `knownForms` gives the forms that a path has no more to learn from. */
export function putContent(
  { words }: ProfileKernel,
  table: Address,
  all: readonly PathStats[],
  knownForms: (stats: PathStats) => number,
): void {
  for (let id = 0; id < all.length; id++) {
    const stats = all[id]!;
    const entry = (table >> 2) + id * PathSlot.Size;
    words[entry + PathSlot.IsSpace] = Number(stats.path.role === 'space');
    words[entry + PathSlot.FirstChild] = stats.firstChild?.path.id ?? 0;
    words[entry + PathSlot.LastChild] = stats.lastChild?.path.id ?? 0;
    words[entry + PathSlot.HasAttributes] = Number(stats.hasAttributes);
    words[entry + PathSlot.Preserves] = Number(stats.preserves);
    words[entry + PathSlot.MixedTexts] = words[entry + PathSlot.Bare] = 0;
    words[entry + PathSlot.Empties] = words[entry + PathSlot.Skipped] = 0;
    words[entry + PathSlot.KnownForms] = knownForms(stats);
    words[entry + PathSlot.Constant] = stats.constant === null ? Constant.Varies : Constant.NotMet;
  }
}

export function takeContent(
  { words }: ProfileKernel,
  table: Address,
  all: readonly PathStats[],
): void {
  const childAt = (index: number): PathStats | undefined =>
    words[index] === 0 ? undefined : all[words[index]!];
  for (let id = 0; id < all.length; id++) {
    const stats = all[id]!;
    const entry = (table >> 2) + id * PathSlot.Size;
    stats.firstChild = childAt(entry + PathSlot.FirstChild);
    stats.lastChild = childAt(entry + PathSlot.LastChild);
    stats.hasAttributes = words[entry + PathSlot.HasAttributes] !== 0;
    stats.preserves = words[entry + PathSlot.Preserves] !== 0;
    stats.mixedTexts += words[entry + PathSlot.MixedTexts]!;
    stats.bare += words[entry + PathSlot.Bare]!;
    stats.values.empties += words[entry + PathSlot.Empties]!;
    stats.values.filled += words[entry + PathSlot.Skipped]!;
  }
}
