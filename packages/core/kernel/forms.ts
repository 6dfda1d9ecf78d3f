/*
 * Sorts a value by its form. The type rules stay the only judge: they are shown one value of each
 * form, and every value that has no plain form. So this may say `Other` of any value, and must never
 * put two values in one form that the rules would tell apart.
 */
import { ValueForm } from '../src/types/value-form';
import { Ascii } from '../src/xml/bytes/ascii';
import { digitMask } from './blocks';
import { FALS, TRUE } from './text';

const SAFE_DIGITS = 15;

// Which bytes of `2031-05-17T08:30` are digits, and which of its first ten.
const TIME_DIGITS = 0b1101101101101111;
const DATE_BYTES = 0b1111111111;

/** By month, two bits that give its days above 28. February has its 29th judged by the rules. */
const MONTH_DAYS: u32 = 0b11_10_11_10_11_11_10_11_10_11_00_11_00;

@inline
export function formOf(at: usize, length: i32): ValueForm {
  const first = load<u8>(at);
  if (first > <u8>Ascii.Nine) return booleanForm(at, length);
  if (length >= 10 && load<u8>(at, 4) === Ascii.Minus) return dateForm(at, length);
  if (first !== Ascii.Minus) return numberForm(at, length);
  // `-0` is no integer.
  return length === 1 || (length === 2 && load<u8>(at, 1) === Ascii.Zero)
    ? ValueForm.Other
    : numberForm(at + 1, length - 1);
}

@inline
function booleanForm(at: usize, length: i32): ValueForm {
  const word = load<u32>(at);
  const isTrue = <i32>(length === 4) & <i32>(word === TRUE);
  const isFalse = <i32>(length === 5) & <i32>(word === FALS) & <i32>(load<u8>(at, 4) === Ascii.LowerE);
  return (isTrue | isFalse) * ValueForm.Boolean;
}

@inline
function numberForm(at: usize, length: i32): ValueForm {
  if (length > SAFE_DIGITS + 1) return ValueForm.Other;
  const others = ~digitMask(v128.load(at)) & ((1 << length) - 1);
  const whole = min(ctz(others), length);
  if (whole === 0 || (load<u8>(at) === Ascii.Zero && whole > 1)) return ValueForm.Other;
  if (others === 0) return length > SAFE_DIGITS ? ValueForm.Other : ValueForm.Integer;
  const decimals = length - whole - 1;
  const isFraction = others === 1 << whole && load<u8>(at + whole) === Ascii.Dot && decimals > 0;
  return isFraction ? ValueForm.Fraction + decimals : ValueForm.Other;
}

function dateForm(at: usize, length: i32): ValueForm {
  const digits = digitMask(v128.load(at));
  if (((digits ^ TIME_DIGITS) & DATE_BYTES) !== 0 || load<u8>(at, 7) !== Ascii.Minus) {
    return ValueForm.Other;
  }
  const month = pair(at + 5);
  const days: u32 = 28 + ((MONTH_DAYS >> (2 * month)) & 3);
  if (month - 1 >= 12 || pair(at + 8) - 1 >= days || load<u32>(at) === 0x30303030) {
    return ValueForm.Other;
  }
  if (length === 10) return ValueForm.Date;
  const separator = load<u8>(at, 10);
  if (length < 16 || digits !== TIME_DIGITS || !isHourAndMinute(at + 11)) return ValueForm.Other;
  if (separator !== Ascii.UpperT && separator !== Ascii.Space) return ValueForm.Other;
  return zoneForm(at + 16, at + length);
}

/** Takes what follows the minutes: seconds, a fraction, and `Z` or an offset such as `+01:00`. */
@inline
function zoneForm(at: usize, end: usize): ValueForm {
  if (at + 3 <= end && load<u8>(at) === Ascii.Colon) {
    if (!isPair(at + 1) || pair(at + 1) > 59) return ValueForm.Other;
    at += 3;
    if (at + 1 < end && load<u8>(at) === Ascii.Dot && isDigit(at + 1)) {
      for (at += 2; at < end && isDigit(at); ) at++;
    }
  }
  if (at === end) return ValueForm.LocalTime;
  const mark = load<u8>(at);
  if (at + 1 === end) return mark === Ascii.UpperZ ? ValueForm.ZonedTime : ValueForm.Other;
  const isOffset = at + 6 === end && (mark === Ascii.Plus || mark === Ascii.Minus);
  return isOffset && isPair(at + 1) && isPair(at + 4) && isHourAndMinute(at + 1)
    ? ValueForm.ZonedTime
    : ValueForm.Other;
}

@inline
function isHourAndMinute(at: usize): bool {
  return pair(at) <= 23 && load<u8>(at, 2) === Ascii.Colon && pair(at + 3) <= 59;
}

@inline
function isDigit(at: usize): bool {
  return <u32>load<u8>(at) - Ascii.Zero <= 9;
}

@inline
function isPair(at: usize): bool {
  return isDigit(at) && isDigit(at + 1);
}

/** The value of two digits. */
@inline
function pair(at: usize): u32 {
  return <u32>load<u8>(at) * 10 + load<u8>(at, 1) - 11 * Ascii.Zero;
}
