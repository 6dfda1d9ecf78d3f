import { addCount, type ByteBuffer } from '@xmltab/core/internal';
import {
  DateTimeBytes,
  dateTimeFromText,
  SECONDS_A_DAY,
  zoneOffset,
} from '../../../iso-date-time.js';
import { addBigInt64, addInt32, addInt64 } from './plain.js';
import { INT32S, INT64S } from './statistics.js';
import type { EncoderSetup, ValueEncoder } from './values.js';

const MICROSECOND_DIGITS = 6;

/** Within this many seconds of 1970, a double holds every microsecond. */
const SAFE_SECONDS = 9e9;

export function dateEncoder({ column, alterations }: EncoderSetup): ValueEncoder {
  const parts = new DateTimeBytes();
  return {
    physical: INT32S,
    addBytes({ bytes }, start, end, out) {
      if (end - start > 'YYYY-MM-DD'.length || !parts.read(bytes, start, end)) return false;
      addInt32(parts.days, out);
      return true;
    },
    addValue(value, out) {
      const date = dateTimeFromText(String(value));
      if (!date || date.seconds !== undefined) return false;
      if (date.zone !== '') addCount(alterations.zonedDates, column.name);
      addInt32(date.days, out);
      return true;
    },
  };
}

/** Microseconds since 1970: in UTC for a time that names its zone, and else as written. */
export function timestampEncoder({ column, alterations }: EncoderSetup): ValueEncoder {
  const { name, instant } = column;
  const parts = new DateTimeBytes();
  const { shifted, unmarked, zoneless, cutShort } = alterations;

  function add(
    seconds: number,
    micros: number,
    offset: number | undefined,
    out: ByteBuffer,
  ): boolean {
    if (instant && offset === undefined) return false;
    if (!instant)
      addCount(offset === undefined ? zoneless : offset === 0 ? unmarked : shifted, name);
    const utc = seconds - (offset ?? 0);
    if (Math.abs(utc) < SAFE_SECONDS) addInt64(utc * 1e6 + micros, out);
    else addBigInt64(BigInt(utc) * 1_000_000n + BigInt(micros), out);
    return true;
  }

  return {
    physical: INT64S,
    addBytes({ bytes }, start, end, out) {
      if (!parts.read(bytes, start, end) || parts.fractionDigits > MICROSECOND_DIGITS) return false;
      const seconds = parts.days * SECONDS_A_DAY + Math.max(0, parts.seconds);
      return add(
        seconds,
        parts.microseconds,
        parts.zoneStart < end ? parts.offset : undefined,
        out,
      );
    },
    addValue(value, out) {
      const dateTime = dateTimeFromText(String(value));
      if (!dateTime) return false;
      const { days, seconds = 0, fraction, zone } = dateTime;
      if (Number(fraction.slice(MICROSECOND_DIGITS)) > 0) addCount(cutShort, name);
      const micros = Number(fraction.slice(0, MICROSECOND_DIGITS).padEnd(MICROSECOND_DIGITS, '0'));
      return add(
        days * SECONDS_A_DAY + seconds,
        micros,
        zone === '' ? undefined : zoneOffset(zone),
        out,
      );
    },
  };
}
