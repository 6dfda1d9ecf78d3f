import { hashName, type Tag } from '../tape/tag.js';

const ASCII_NAME = /^[A-Za-z_:][\w:.-]*$/;

/** 1 for each byte that can be part of a name. Those above ASCII are only matched, never judged. */
const NAME_BYTES = /* @__PURE__ */ new Uint8Array(256)
  .fill(1, 0x2d, 0x2f) // - .
  .fill(1, 0x30, 0x3b) // 0-9 :
  .fill(1, 0x41, 0x5b)
  .fill(1, 0x5f, 0x60)
  .fill(1, 0x61, 0x7b)
  .fill(1, 0x80);

/** The index after the run of name bytes at `at`. */
export function nameEnd(bytes: Uint8Array, at: number): number {
  while (NAME_BYTES[bytes[at]!] === 1) at++;
  return at;
}

/** Whether the scanner may vouch for a name that it has not met. saxes judges all others. */
export function isAsciiName(name: string): boolean {
  return ASCII_NAME.test(name);
}

/** Whether the bytes at `at` start with the tag's name. */
export function startsWithName(view: DataView, at: number, tag: Tag): boolean {
  const { words, byteLength } = tag;
  const whole = byteLength >> 2;
  for (let index = 0; index < whole; index++, at += 4) {
    if (view.getInt32(at, true) !== words[index]) return false;
  }
  return ((view.getInt32(at, true) ^ words[whole]!) & ((1 << (byteLength << 3)) - 1)) === 0;
}

/** Whether the name at `at` is the tag's, and no longer. */
function isName(view: DataView, at: number, tag: Tag): boolean {
  return startsWithName(view, at, tag) && NAME_BYTES[view.getUint8(at + tag.byteLength)] === 0;
}

/** The tag among `known` whose name stands at `at`. */
export function lookUpName(
  bytes: Uint8Array,
  view: DataView,
  at: number,
  known: Map<number, Tag> | undefined,
): Tag | undefined {
  const tag = known?.get(hashName(bytes, at, nameEnd(bytes, at)));
  return tag !== undefined && isName(view, at, tag) ? tag : undefined;
}
