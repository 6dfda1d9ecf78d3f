import { counted, listed, TIDY_STEPS } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { Chip } from '../parts/chip.js';
import { ADJUSTMENTS, isInForce, undoing } from './adjustments.js';
import { choosingRows, skipping, type Chosen } from './choices.js';
import type { Reading } from './use-reading.js';

interface Props {
  readonly reading: Reading;
  /** Whether there is no table on the page, and so no control for its shape. */
  readonly isAlone?: boolean;
}

/** The choices that no other control shows, each a button that takes it back. */
export function Applied({ reading, isAlone = false }: Props): VNode {
  const { recalledFrom, reset, change } = reading;
  return (
    <>
      {recalledFrom !== undefined && (
        <Chip text={`Your choices for ${recalledFrom}`} onUndo={reset} />
      )}
      {undosOf(reading, isAlone).map(([text, undo]) => (
        <Chip key={text} text={text} onUndo={() => change(undo)} />
      ))}
    </>
  );
}

function undosOf(
  { chosen, input: { choices } }: Reading,
  isAlone: boolean,
): [state: string, undo: Chosen][] {
  const {
    mapping,
    xsd,
    xsdDepth,
    records,
    inner,
    encoding,
    dateFormat,
    type = {},
    tidySkip = [],
  } = choices;
  const undos: [string, Chosen][] = [];
  if (mapping) undos.push([`Mapping: ${mapping.name}`, { mapping: undefined, tables: undefined }]);
  if (xsd)
    undos.push([
      `Schema: ${listed(
        xsd.map(({ name }) => name),
        1,
      )}`,
      { xsd: undefined, xsdDepth: undefined },
    ]);
  if (xsdDepth) undos.push([`${counted(xsdDepth, 'level')} deep`, { xsdDepth: undefined }]);
  if (records) undos.push(['Rows chosen by you', choosingRows(chosen)]);
  if (inner) undos.push(['Inner XML read', { inner: undefined, ...choosingRows(chosen) }]);
  for (const adjustment of ADJUSTMENTS) {
    if (isInForce(adjustment, chosen) && isInForce(adjustment, choices))
      undos.push([adjustment.state, undoing(adjustment)]);
  }
  for (const step of tidySkip.filter((each) => each !== 'explode'))
    undos.push([`Does not ${TIDY_STEPS[step]}`, skipping(chosen, step, false)]);
  const typed = Object.keys(type).length;
  if (typed > 0) {
    const spelling =
      chosen.decimal && chosen.thousands ? { decimal: undefined, thousands: undefined } : {};
    undos.push([`${counted(typed, 'type')} chosen by you`, { type: undefined, ...spelling }]);
  }
  if (dateFormat)
    undos.push([
      `Dates read as ${dateFormat.join(', ')}`,
      { dateFormat: undefined, type: undefined },
    ]);
  if (encoding) undos.push([`Read as ${encoding}`, { encoding: undefined }]);
  if (isAlone && choices.tables && !mapping) undos.push(['Linked tables', { tables: undefined }]);
  if (isAlone && choices.explode) undos.push(['A row per item', { explode: undefined }]);
  return undos;
}
