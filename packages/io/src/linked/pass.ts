import { feed, type Fed, type Input } from '@xmltab/core/engine';
import type { ConvertOptions, ConvertProgress } from '../convert/conversion.js';

/** Inputs that may be opened more than once. */
export interface PassInputs {
  readonly sources: readonly (Input & { readonly storedBytesRead?: number })[];
  readonly several: boolean;
}

/** Reads all the inputs into an engine, and reports its progress. */
export async function readPass(
  engine: Fed,
  { sources, several }: PassInputs,
  phase: ConvertProgress['phase'],
  { onProgress, recover = false }: Pick<ConvertOptions, 'onProgress' | 'recover'>,
): Promise<void> {
  const size = sources.reduce((sum, source) => sum + (source.size ?? NaN), 0);
  let done = 0;
  for (const source of sources) {
    const start = engine.bytes;
    for await (const { bytes } of feed(engine, [source], several && recover)) {
      const read = done + (source.storedBytesRead ?? bytes - start);
      const fraction = size > 0 ? Math.min(1, read / size) : undefined;
      onProgress?.({ phase, bytes, rows: engine.rowCount, fraction });
    }
    done += source.size ?? 0;
  }
}
