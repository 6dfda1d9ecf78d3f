import type { CellBatch } from '../extract/batch.js';
import {
  checkpointOf,
  ChunkReader,
  cutNames,
  mergeChunk,
  workerSetupOf,
  type Checkpoint,
  type ChunkResult,
} from '../pipeline/chunks.js';
import type { PassSpec } from '../pipeline/pass.js';
import { TableEngine } from './table-engine.js';

export function briefingOf({ pass }: TableEngine): PassSpec | undefined {
  return workerSetupOf(pass);
}

export function engineCheckpoint({ pass }: TableEngine): Checkpoint | undefined {
  return pass.driver.parser?.plainUtf8 ? checkpointOf(pass) : undefined;
}

export function engineCutNames({ pass }: TableEngine): string[] {
  return cutNames(pass);
}

export function absorb({ pass }: TableEngine, findings: ChunkResult): Int32Array | undefined {
  return mergeChunk(pass, findings)?.fieldIds;
}

/** An engine that reads pieces: each some whole inputs, or a stretch between two checkpoints. */
export class PieceEngine extends TableEngine {
  private readonly chunks: ChunkReader;

  constructor(briefing: PassSpec, take: (batch: CellBatch) => void) {
    super(briefing.options, take, false, briefing);
    this.chunks = new ChunkReader(this.pass);
  }

  mayGoOn(from: Checkpoint | undefined): boolean {
    return this.chunks.mayGoOn(from);
  }

  start(file: string, from: Checkpoint | undefined): void {
    this.chunks.start(file, from);
  }

  findings(): ChunkResult | undefined {
    return this.chunks.end();
  }
}
