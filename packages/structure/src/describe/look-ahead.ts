import { chunksOfInput, Profile, SAMPLE_SIZE, type Input } from '@xmltab/core/internal';
import type { StructureOptions } from '../options.js';
import { Scan } from '../scan.js';
import { choicesFrom, type Choice } from './choices.js';

type Chunk = Uint8Array | string;

/** The choices that the start of a stream suggests, and the stream again from its start. */
export async function lookAhead(
  source: Input,
  options: StructureOptions,
): Promise<{ choices: Choice[]; source: Input }> {
  const profile = new Profile();
  const scan = new Scan(options, profile);
  const { driver } = scan;
  const rest = chunksOfInput(source, options.signal);
  const head: Chunk[] = [];
  driver.beginInput(source.name);
  try {
    while (driver.bytes < SAMPLE_SIZE) {
      const next = await rest.next();
      if (next.done) {
        driver.endInput();
        break;
      }
      // A stream may write its next chunk over this one.
      head.push(typeof next.value === 'string' ? next.value : new Uint8Array(next.value));
      driver.write(next.value);
    }
    driver.drain();
  } catch (error) {
    await rest.return(undefined);
    throw error;
  }
  const choices = choicesFrom(profile, scan, options.at);
  return { choices, source: { name: source.name, open: () => rejoined(head, rest) } };
}

async function* rejoined(head: Chunk[], rest: AsyncGenerator<Chunk>): AsyncGenerator<Chunk> {
  try {
    yield* head.splice(0);
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}
