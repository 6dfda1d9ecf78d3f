/** A kind of file that its first bytes give away. */
export type Signature =
  | 'gzip'
  | 'bzip2'
  | 'xz'
  | 'zip'
  | 'zstd'
  | '7z'
  | 'rar'
  | 'tar'
  | 'office'
  | 'parquet'
  | 'pdf'
  | 'sqlite';

/** How many bytes `signatureOf` needs to tell every kind. */
export const SIGNATURE_SIZE = 265;

const MARKS: readonly (readonly [Signature, string, offset?: number])[] = [
  ['gzip', '\x1f\x8b'],
  ['bzip2', '1AY&SY', 4],
  ['bzip2', '\x17rE8P\x90', 4],
  ['xz', '\xfd7zXZ\0'],
  ['zip', 'PK\x03\x04'],
  ['zip', 'PK\x05\x06'],
  ['zstd', '\x28\xb5\x2f\xfd'],
  // The skippable frame that pzstd starts with.
  ['zstd', '\x50\x2a\x4d\x18'],
  ['7z', '7z\xbc\xaf\x27\x1c'],
  ['rar', 'Rar!\x1a\x07'],
  ['tar', 'ustar\0', 257],
  ['tar', 'ustar  \0', 257],
  ['office', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'],
  ['parquet', 'PAR1\x15'],
  ['sqlite', 'SQLite format 3\0'],
  ['pdf', '%PDF-'],
];

export function signatureOf(head: Uint8Array): Signature | undefined {
  return MARKS.find(([, mark, offset = 0]) => hasMark(head, mark, offset))?.[0];
}

export type Compression = Extract<Signature, 'gzip' | 'bzip2' | 'xz' | 'zstd'>;

export function isCompression(kind: Signature | undefined): kind is Compression {
  return kind === 'gzip' || kind === 'bzip2' || kind === 'xz' || kind === 'zstd';
}

/** A file's name without the extension of its compression. */
export function withoutCompression(name: string): string {
  return name.replace(/\.(gz|bz2|xz|zst)$/i, '');
}

/** Whether the bytes at `offset` are the character codes of `mark`. */
export function hasMark(bytes: Uint8Array, mark: string, offset = 0): boolean {
  for (let index = 0; index < mark.length; index++) {
    if (bytes[offset + index] !== mark.charCodeAt(index)) return false;
  }
  return true;
}

/** The first characters of a text file after any blank space, as far as they are ASCII. */
export function startOfText(head: Uint8Array): string {
  // Without its zero bytes, the start of UTF-16 text reads as ASCII.
  const text = String.fromCharCode(...head.subarray(0, 1024).filter((byte) => byte !== 0));
  return text.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|\s)+/, '');
}
