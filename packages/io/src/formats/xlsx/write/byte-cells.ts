// The usual values as cells, straight from their bytes. `Cells` writes all others, and would write these alike.
import type { ColumnType } from '@xmltab/core';
import { Ascii, equalsRange, isBoolean, isDateType, type ByteBuffer } from '@xmltab/core/internal';
import { DateTimeBytes, dateTimeFromText, SECONDS_A_DAY } from '../../../iso-date-time.js';
import { FIRST_SURE_SERIAL, SERIAL_1970 } from '../conventions.js';
import { LONGEST_TEXT, type Cells } from './cells.js';
import { Markup } from './markup.js';
import { dateFormat, LONGEST_GENERAL, MOST_DIGITS, numberFormat } from './numbers.js';

/** Writes a cell from after `<c r="A1`. With `false`, what it wrote must be dropped. */
export type ByteCellWriter = (from: ByteBuffer, start: number, end: number) => boolean;

const UNDERSCORE = 0x5f;
const LOWER_X = 0x78;
/** The first byte of U+FFFE and U+FFFF, which need an escape. */
const NONCHARACTER_LEAD = 0xef;

export function byteCellWriter(type: ColumnType, cells: Cells, xml: ByteBuffer): ByteCellWriter {
  if (type === 'string') return textWriter(cells, xml);
  if (type === 'boolean') return booleanWriter(cells, xml);
  if (isDateType(type)) return dateWriter(cells, xml);
  return numberWriter(cells, xml);
}

/** 1 for each byte of text that cannot simply be copied. */
const SPECIAL = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(
    byte < Ascii.Space || byte === NONCHARACTER_LEAD || '&<>_'.includes(String.fromCharCode(byte)),
  ),
);

const REFERENCES = /* @__PURE__ */ new Map(
  Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;' }).map(([character, reference]) => [
    character.charCodeAt(0),
    new Markup(reference),
  ]),
);

function textWriter({ textStart, textEnd }: Cells, xml: ByteBuffer): ByteCellWriter {
  return ({ bytes, view }, start, end) => {
    const isPadded = bytes[start] === Ascii.Space || bytes[end - 1] === Ascii.Space;
    if (isPadded || end - start > LONGEST_TEXT) return false;
    textStart.addTo(xml);
    let copied = start;
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!;
      if (SPECIAL[byte] === 0 || (byte === UNDERSCORE && bytes[at + 1] !== LOWER_X)) continue;
      if (byte === UNDERSCORE && at + 1 === end) break;
      const reference = REFERENCES.get(byte);
      if (!reference) return false;
      xml.addRange(view, copied, at);
      reference.addTo(xml);
      copied = at + 1;
    }
    xml.addRange(view, copied, end);
    textEnd.addTo(xml);
    return true;
  };
}

function booleanWriter({ booleanStart, valueEnd }: Cells, xml: ByteBuffer): ByteCellWriter {
  return ({ bytes }, start, end) => {
    if (!isBoolean(bytes, start, end)) return false;
    booleanStart.addTo(xml);
    xml.addByte(Ascii.Zero + (end - start === 'true'.length ? 1 : 0));
    valueEnd.addTo(xml);
    return true;
  };
}

function numberWriter(cells: Cells, xml: ByteBuffer): ByteCellWriter {
  const startsByDecimals: Markup[] = [];
  return (from, start, end) => {
    const { bytes } = from;
    const first = bytes[start] === Ascii.Minus ? start + 1 : start;
    let decimals = 0;
    for (let at = first; at < end; at++) {
      if ((bytes[at]! - Ascii.Zero) >>> 0 <= 9) continue;
      if (bytes[at] !== Ascii.Dot || at === first) return false;
      decimals = end - at - 1;
    }
    const isLong = end - start > LONGEST_GENERAL;
    if (end - start > MOST_DIGITS || (isLong && decimals === 0)) return false;
    let markup = cells.numberStart;
    if (decimals > 0 && (isLong || bytes[end - 1] === Ascii.Zero)) {
      markup = startsByDecimals[decimals] ??=
        cells.startFor(numberFormat(from.text(start, end))!) ?? markup;
    }
    markup.addTo(xml);
    xml.addRange(from.view, start, end);
    cells.valueEnd.addTo(xml);
    return true;
  };
}

function dateWriter(cells: Cells, xml: ByteBuffer): ByteCellWriter {
  const parts = new DateTimeBytes();
  // Two values have the same format if they have the same zone at the same place.
  let zoneAt = 0;
  let zone = new Uint8Array(0);
  let markup: Markup | undefined;
  return (from, start, end) => {
    const { bytes } = from;
    if (!parts.read(bytes, start, end) || parts.fractionDigits > 3) return false;
    const { seconds, microseconds, zoneStart } = parts;
    const day = parts.days + SERIAL_1970;
    if (day < FIRST_SURE_SERIAL) return false;
    if (zoneStart - start !== zoneAt || !equalsRange(zone, bytes, zoneStart, end)) {
      zoneAt = zoneStart - start;
      zone = bytes.slice(zoneStart, end);
      markup = cells.startFor(dateFormat(dateTimeFromText(from.text(start, end))!));
    }
    if (!markup) return false;
    markup.addTo(xml);
    if (seconds < 0) xml.addInteger(day);
    else xml.addText(String(day + (seconds + microseconds / 1e6) / SECONDS_A_DAY));
    cells.valueEnd.addTo(xml);
    return true;
  };
}
