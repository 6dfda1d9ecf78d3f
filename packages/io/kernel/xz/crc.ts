// CRC-32 and CRC-64, eight bytes in a step. A running checksum is eight bytes of the caller's.

const POLYNOMIAL_32: u64 = 0xedb88320;
const POLYNOMIAL_64: u64 = 0xc96c5795d7870f42;

/** For each of eight places in a word and each byte there, its remainder. */
const TABLE_BYTES: usize = 8 * 256 * 8;
const TABLE_32: usize = 1 << 16;
const TABLE_64: usize = TABLE_32 + TABLE_BYTES;

/** `size` is that of the checksum in bytes. */
export function startCrc(sum: usize, size: i32): void {
  const table = size === 4 ? TABLE_32 : TABLE_64;
  if (load<u64>(table, 8) === 0) fillTable(table, size === 4 ? POLYNOMIAL_32 : POLYNOMIAL_64);
  store<u64>(sum, size === 4 ? 0xffffffff : -1);
}

export function addToCrc(sum: usize, size: i32, at: usize, end: usize): void {
  const table = size === 4 ? TABLE_32 : TABLE_64;
  let crc = load<u64>(sum);
  for (; at + 8 <= end; at += 8) {
    crc ^= load<u64>(at);
    crc =
      remainder(table, 7, crc) ^
      remainder(table, 6, crc >> 8) ^
      remainder(table, 5, crc >> 16) ^
      remainder(table, 4, crc >> 24) ^
      remainder(table, 3, crc >> 32) ^
      remainder(table, 2, crc >> 40) ^
      remainder(table, 1, crc >> 48) ^
      remainder(table, 0, crc >> 56);
  }
  for (; at < end; at++) crc = (crc >> 8) ^ remainder(table, 0, crc ^ load<u8>(at));
  store<u64>(sum, crc);
}

/** A byte of the finished checksum, the lowest first. */
export function crcByte(sum: usize, index: usize): u8 {
  return ~load<u8>(sum + index);
}

@inline
function remainder(table: usize, place: usize, byte: u64): u64 {
  return load<u64>(table + (<usize>byte & 0xff) * 8 + place * 2048);
}

function fillTable(table: usize, polynomial: u64): void {
  for (let byte: usize = 0; byte < 256; byte++) {
    let value = <u64>byte;
    for (let place: usize = 0; place < 8; place++) {
      for (let bit = 0; bit < 8; bit++) value = (value >> 1) ^ (polynomial & -(value & 1));
      store<u64>(table + byte * 8 + place * 2048, value);
    }
  }
}
