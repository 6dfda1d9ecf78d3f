import type { Notice } from '@xmltab/core';
import type { Chunks, Peeked } from '../chunks.js';
import { decompressWith } from './decompress.js';
import { gunzip } from './gzip.node.js';
import type { BlockHelpers } from './helpers.js';

export function decompress(
  input: Chunks,
  file: string,
  notify?: (notice: Notice) => void,
  helpers?: BlockHelpers,
): Promise<Peeked> {
  return decompressWith(gunzip, input, file, notify, helpers);
}
