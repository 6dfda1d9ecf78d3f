import type { Remedy } from '@xmltab/core';
import { counted, remedyOptions } from '@xmltab/core/internal';
import type { Choices } from '../jobs/protocol.js';
import type { ButtonFor } from '../parts/advice.js';
import { ADJUSTMENTS, isInForce } from './adjustments.js';
import { choosingRows, skipping, type Chosen } from './choices.js';
import type { Reading } from './use-reading.js';

/** The commands for a file that belongs in the other view. */
const TO_XML = ['to-xml', 'from-json'];

/** A remedy as the page offers it. */
export interface Offer {
  readonly label: string;
  readonly change: Chosen;
}

/** The buttons with which the page takes the remedies of a conversion. */
export function convertButtons({ chosen, change }: Reading, handOver: () => void): ButtonFor {
  return (remedy) => {
    if ('command' in remedy && TO_XML.includes(remedy.command.split(' ')[0]!))
      return { label: 'Turn it into XML instead', apply: handOver };
    const offer = offerFor(remedy, chosen);
    return offer && { label: offer.label, apply: () => change(offer.change) };
  };
}

export function offerFor(remedy: Remedy, chosen: Chosen): Offer | undefined {
  if ('set' in remedy) return offerToSet(remedy.set, chosen);
  const [name] = remedyOptions(remedy);
  if (name === 'records' && 'unset' in remedy)
    return { label: 'Use the whole file', change: choosingRows(chosen) };
  const isGuide = 'unset' in remedy && (name === 'mapping' || name === 'xsd');
  if (!isGuide && name !== 'saveMapping') return undefined;
  if (chosen.mapping)
    return { label: 'Read it without the mapping', change: { mapping: undefined } };
  return (
    chosen.xsd && {
      label: 'Read it without the schema',
      change: { xsd: undefined, xsdDepth: undefined },
    }
  );
}

function offerToSet(next: Choices, chosen: Chosen): Offer | undefined {
  const { tables, records, explode, tidy, tidySkip, inner, xsdDepth, type } = next;
  if (tables) return { label: 'Use linked tables', change: { ...choosingRows(chosen), tables } };
  if (records && explode)
    return { label: 'Add them to each row', change: { ...next, isNested: undefined } };
  if (explode) return { label: 'Give each its own row', change: next };
  if (records)
    return { label: 'Use these rows', change: choosingRows(chosen, { records, isNested: false }) };
  if (tidy) return { label: 'Tidy it', change: next };
  if (tidySkip)
    return { label: 'Turn it off', change: skipping(chosen, [tidySkip].flat().at(-1)!, true) };
  if (inner)
    return {
      label: 'Read that XML too',
      change: { ...choosingRows(chosen), inner: [inner].flat() },
    };
  if (xsdDepth) return { label: `Stop ${counted(xsdDepth, 'level')} deep`, change: next };
  if (type) return { label: 'Widen its type', change: { type: { ...chosen.type, ...type } } };
  const adjustment = ADJUSTMENTS.find((each) => isInForce(each, next));
  return adjustment && { label: adjustment.offer, change: next };
}
