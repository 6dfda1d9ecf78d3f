// What the XLSX writer and reader must agree on.

/** The serial number of 1 January 1970 in a workbook that counts from 1900. */
export const SERIAL_1970 = 25_569;
/** 1 March 1900. Before it, programs disagree about serials: Excel has a 29 February 1900. */
export const FIRST_SURE_SERIAL = 61;
/** Without a format, LibreOffice shows a boolean as 1 or 0. It saves one in this format as a number. */
export const BOOLEAN_FORMAT = '"TRUE";"TRUE";"FALSE"';
export const METADATA_SHEET = '_xmltab';

const LONGEST_SHEET_NAME = 31;

/** The name of the sheet that holds a later part of a table, counted from 2. */
export function continuationName(name: string, part: number): string {
  return sheetNameWith(name, ` (part ${part})`);
}

/** A name that Excel accepts, and that differs by more than case from those `taken` (in lower case). */
export function freeSheetName(wanted: string, taken: ReadonlySet<string>): string {
  const legal = wanted.replace(
    /[[\]:*?/\\\0-\x1f\x7f\ufffe\uffff\p{Cs}]|(?<=_x[\da-f]{4})_/giu,
    '-',
  );
  const bare = cut(legal.trim(), LONGEST_SHEET_NAME).replace(/^'|'$/g, '_') || 'Sheet';
  let name = bare;
  for (let copy = 2; /^history$/i.test(name) || taken.has(name.toLowerCase()); copy++) {
    name = sheetNameWith(bare, `_${copy}`);
  }
  return name;
}

/** At most `length` UTF-16 units of `text`, and never half a character. */
export function cut(text: string, length: number): string {
  return text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
}

function sheetNameWith(name: string, suffix: string): string {
  return cut(name, LONGEST_SHEET_NAME - suffix.length) + suffix;
}
