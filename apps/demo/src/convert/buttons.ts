import type { Choices } from '../jobs/protocol.js';
import type { Button, ButtonFor } from '../parts/advice.js';
import { ADJUSTMENTS, isInForce } from './adjustments.js';

/** The commands for a file that belongs in the other view. */
const TO_XML = ['to-xml', 'from-json'];

/** The buttons with which the page takes the remedies of a conversion. */
export function convertButtons(change: (next: Choices) => void, handOver: () => void): ButtonFor {
  const button = (label: string, next: Choices): Button => ({ label, apply: () => change(next) });
  return (remedy) => {
    if ('command' in remedy) {
      const isTable = TO_XML.includes(remedy.command.split(' ')[0]!);
      return isTable ? { label: 'Turn it into XML instead', apply: handOver } : undefined;
    }
    if ('unset' in remedy && remedy.unset === 'records')
      return button('Use the whole file', {
        records: undefined,
        context: undefined,
        explode: undefined,
      });
    if (!('set' in remedy)) return undefined;
    const next: Choices = remedy.set;
    if (next.tables) return button('Use linked tables', next);
    if (next.explode)
      return button(next.records ? 'Add them to each row' : 'Give each its own row', next);
    if (next.tidySkip) return button('Turn it off', next);
    if (next.records) return button('Use its rows', { ...next, explode: undefined });
    const adjustment = ADJUSTMENTS.find((each) => isInForce(each, next));
    return adjustment && button(adjustment.offer, next);
  };
}
