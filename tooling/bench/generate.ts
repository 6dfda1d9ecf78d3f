import { closeSync, openSync, writeSync } from 'node:fs';
import { Dice, type Workload } from './workloads.js';

export interface Input {
  readonly path: string;
  readonly megabytes: number;
  readonly records: number;
}

/** A document ends with the first record that reaches either of these. */
export interface Size {
  readonly megabytes?: number;
  readonly records?: number;
}

export function generate(workload: Workload, size: Size, path: string, dice = new Dice()): Input {
  const file = openSync(path, 'w');
  const limit = (size.megabytes ?? Infinity) * 1e6;
  let pending = `<?xml version="1.0" encoding="UTF-8"?>\n<${workload.root}>\n`;
  let bytes = 0;
  let records = 0;
  while (bytes + pending.length < limit && records !== size.records) {
    pending += workload.write(dice, ++records);
    if (pending.length < 1 << 16) continue;
    bytes += writeSync(file, pending);
    pending = '';
  }
  bytes += writeSync(file, `${pending}</${workload.root.split(' ')[0]}>\n`);
  closeSync(file);
  return { path, megabytes: bytes / 1e6, records };
}
