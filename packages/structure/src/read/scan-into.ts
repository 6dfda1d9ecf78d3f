import type { Profile } from '@xmltab/core/engine';
import type { StructureInput, StructureOptions } from '../options.js';
import { inputsFrom, readAll } from './input.js';
import { Scan } from './scan.js';

/** Reads the whole input into `profile`, and returns the finished scan. */
export async function scanInto(
  profile: Profile,
  input: StructureInput,
  options: StructureOptions,
): Promise<Scan> {
  const scan = new Scan(options, profile);
  await readAll(scan, inputsFrom(input), options);
  scan.end();
  return scan;
}
