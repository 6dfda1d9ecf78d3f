/** The four bytes that open each kind of record in a zip archive. */
export const ZipMark = {
  Local: 0x04034b50,
  Descriptor: 0x08074b50,
  Entry: 0x02014b50,
  End: 0x06054b50,
  End64: 0x06064b50,
  Locator64: 0x07064b50,
} as const;

export const ZipMethod = { Raw: 0, Deflate: 8 } as const;

export const ZipFlag = { Encrypted: 0x1, SizesFollow: 0x8, Utf8Name: 0x800 } as const;

/** Stands for a size or offset that is in the 64-bit extra field instead. */
export const ZIP64_SIZE = 0xffffffff;
export const ZIP64_FIELD = 1;

/** The extra field in which Info-ZIP and WinRAR put a name that is not in their code page. */
export const UNICODE_PATH_FIELD = 0x7075;

/** A gzip header with no name or time. */
export const GZIP_HEADER: readonly number[] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
