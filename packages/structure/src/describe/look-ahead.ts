import type { XmlStream } from '@xmltab/core';
import { Profile, SAMPLE_SIZE, throwIfAborted } from '@xmltab/core/engine';
import { chunksOf } from '@xmltab/core/xml';
import type { StructureOptions } from '../options.js';
import { Scan } from '../read/scan.js';
import { choicesFrom, type Choice } from './choices.js';

type Chunk = Uint8Array | string;

/** The choices that the start of a stream suggests, and the stream again from its start. */
export async function lookAhead(
  stream: XmlStream,
  options: StructureOptions,
): Promise<{ choices: Choice[]; stream: XmlStream }> {
  const profile = new Profile();
  const scan = new Scan(options, profile);
  const rest = chunksOf(stream);
  const head: Chunk[] = [];
  scan.beginInput();
  try {
    while (scan.bytes < SAMPLE_SIZE) {
      throwIfAborted(options.signal);
      const next = await rest.next();
      if (next.done) {
        scan.endInput();
        break;
      }
      // A stream may write its next chunk over this one.
      head.push(typeof next.value === 'string' ? next.value : new Uint8Array(next.value));
      scan.write(next.value);
    }
  } catch (error) {
    await rest.return(undefined);
    throw error;
  }
  return { choices: choicesFrom(profile, scan, options.at), stream: rejoined(head, rest) };
}

async function* rejoined(head: Chunk[], rest: AsyncGenerator<Chunk>): AsyncGenerator<Chunk> {
  try {
    yield* head.splice(0);
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}
