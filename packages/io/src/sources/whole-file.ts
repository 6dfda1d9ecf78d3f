import { readFileSync } from 'node:fs';
import { readFailure } from '../system-error.js';

/** A small file that an option names, such as a DTD. Failures are `XmltabError`s in plain words. */
export function readWholeFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw readFailure(error, path);
  }
}
