import type { TapeDriver } from '@xmltab/core/internal';
import { readInto } from '../disk/file.js';
import { copyBytes } from './shared-bytes.js';

/** Bytes of a file that is open for every thread, which reads them itself. */
export interface FileRange {
  readonly fd: number;
  readonly start: number;
  readonly end: number;
}

/** A stretch of one input. */
export interface Segment {
  readonly file: string;
  readonly content: Uint8Array | FileRange;
  readonly begins: boolean;
  readonly ends: boolean;
}

/** Small enough to stay in the processor's cache. */
const local = new Uint8Array(256 * 1024);

export function writeSegments(driver: TapeDriver, segments: readonly Segment[]): void {
  for (const { file, content, begins, ends } of segments) {
    if (begins) driver.beginInput(file);
    if (content instanceof Uint8Array) {
      for (let at = 0; at < content.length; at += local.length) {
        driver.write(copyBytes(content.subarray(at, at + local.length), local, 0));
      }
    } else {
      for (let at = content.start; at < content.end; at += local.length) {
        driver.write(readInto(local.subarray(0, content.end - at), content.fd, file, at));
      }
    }
    if (ends) driver.endInput();
  }
}
