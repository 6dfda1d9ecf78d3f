import type { Choices } from '../jobs/protocol.js';
import type { Remedy } from '../parts/advice.js';
import { ADJUSTMENTS } from './adjustments.js';

/** What the page offers where a hint names a flag. `explode` is the first path that repeats. */
export function remediesOf(
  change: (next: Choices) => void,
  explode: string | undefined,
  handOver: () => void,
): Remedy[] {
  const offers = [
    ...ADJUSTMENTS,
    { flag: '--explode', offer: 'Give each its own row', change: { explode } },
    { flag: '--tables', offer: 'Use linked tables', change: { tables: true } as const },
  ];
  return [
    ...offers.map((offer) => ({
      flag: offer.flag,
      label: offer.offer,
      apply: () => change(offer.change),
    })),
    ...['xmltab to-xml', 'xmltab from-json'].map((flag) => ({
      flag,
      label: 'Turn it into XML instead',
      apply: handOver,
    })),
  ];
}
