import { bytesFromText, textFromBytes } from '@xmltab/core/xml';
import type { Dialect } from './dialect.js';

/** The table in which a load notes what the way back and later loads must know. */
export const CATALOG_TABLE = '_xmltab';

export function tableNameFor(name: string, dialect: Dialect): string {
  const isReserved = dialect.fold(name) === CATALOG_TABLE || dialect.reservedTables?.test(name);
  return shortened(isReserved ? `_${name}` : name, dialect);
}

/** A name for each column that the database accepts, and that differs from those `taken`. */
export function columnNamesFor(
  names: readonly string[],
  dialect: Dialect,
  taken: readonly string[] = [],
): string[] {
  const legal = names.map((name) =>
    shortened(name === '' || dialect.reservedColumns?.test(name) ? `${name}_` : name, dialect),
  );
  const used = new Set(taken.map((name) => dialect.fold(name)));
  const claim = (name: string): boolean => {
    const isFree = !used.has(dialect.fold(name));
    used.add(dialect.fold(name));
    return isFree;
  };
  // Names that need no change go first, so that a made-up one never displaces them.
  const kept = names.map((name, index) => name === legal[index] && claim(name));
  return legal.map((wanted, index) => {
    let name = wanted;
    for (let copy = 2; !kept[index] && !claim(name); copy++)
      name = shortened(`${wanted}_${copy}`, dialect);
    return name;
  });
}

/**
 * A name that is too long keeps its start and its end, which says most. Between them goes a digest
 * of the whole, so that every load cuts it alike.
 */
function shortened(name: string, { longestName }: Dialect): string {
  const bytes = bytesFromText(name);
  if (bytes.length <= longestName) return name;
  const middle = `_${digestOf(bytes)}_`;
  const isInCharacter = (at: number): boolean => (bytes[at]! & 0xc0) === 0x80;
  let headEnd = Math.floor((longestName - middle.length) / 3);
  while (isInCharacter(headEnd)) headEnd--;
  let tailStart = bytes.length - (longestName - middle.length - headEnd);
  while (isInCharacter(tailStart)) tailStart++;
  return textFromBytes(bytes, 0, headEnd) + middle + textFromBytes(bytes, tailStart, bytes.length);
}

/** FNV-1a, as eight hexadecimal digits. */
function digestOf(bytes: Uint8Array): string {
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** A table's name from the names or XPaths of its records: `//shop/order[total > 9]` gives `order`. */
export function tableNameOfRecords(records: readonly string[]): string {
  const names = records.flatMap((record) => {
    let bare = record.replace(/"[^"]*"|'[^']*'/g, '');
    while (/\[[^[\]]*\]/.test(bare)) bare = bare.replace(/\[[^[\]]*\]/g, '');
    return bare
      .split('|')
      .flatMap((path) => /([\p{L}_][\p{L}\p{M}\p{N}_.-]*)[\s)]*$/u.exec(path)?.[1] ?? []);
  });
  return [...new Set(names)].join('_') || 'records';
}
