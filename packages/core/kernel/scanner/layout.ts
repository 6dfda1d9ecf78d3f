// The kernel's memory, in order: constants, the vocabulary, tokens, then the input and its values.

export const BUCKETS: usize = 1 << 12;
export const BUCKET_COUNT: u32 = 1 << 14;
export const ENTRIES: usize = BUCKETS + BUCKET_COUNT * sizeof<usize>();

export const TOKENS: usize = 8 << 20;
/** No start tag is written past this. As much room again follows, for their end tags. */
export const TOKENS_LIMIT: usize = TOKENS + (1500 << 10);

export const INPUT: usize = 11 << 20;

/** Values are never longer than their input, but for this many bytes of a DTD's defaults. */
export const DEFAULTS_ROOM: i32 = 64 << 10;
