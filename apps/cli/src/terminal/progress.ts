import { counted, sizeText } from '@xmltab/core/internal';
import type { SingleBar } from 'cli-progress';
import { terminalWidth } from './print.js';

/** Work that ends sooner shows no bar. */
const DELAY_MS = 400;
const REDRAW_MS = 100;

export interface Status {
  /** What is being done. Default `reading`. */
  readonly phase?: string;
  /** From 0 to 1, where the size of the work is known. */
  readonly fraction?: number | undefined;
  readonly bytes?: number;
  readonly rows?: number;
}

/** Runs `work`, with a progress bar on standard error if it takes long and that is a terminal. */
export async function withProgress<Result>(
  isWanted: boolean,
  work: (onProgress: ((status: Status) => void) | undefined) => Promise<Result>,
): Promise<Result> {
  if (!isWanted || terminalWidth(2) === undefined) return work(undefined);
  let bar: SingleBar | undefined;
  let loading: Promise<void> | undefined;
  let nextDraw = Date.now() + DELAY_MS;
  const load = async (): Promise<void> => {
    const { SingleBar, Presets } = (await import('cli-progress')).default;
    const options = { clearOnComplete: true, linewrap: true, gracefulExit: false };
    bar = new SingleBar({
      ...options,
      format: (_, { progress }, status: Status) => line(status, progress, Presets.shades_classic),
    });
  };
  try {
    return await work((status) => {
      if (Date.now() < nextDraw) return;
      nextDraw = Date.now() + REDRAW_MS;
      loading ??= load();
      if (!bar) return;
      if (bar.isActive) bar.update(status.fraction ?? 0, status);
      else bar.start(1, status.fraction ?? 0, status);
    });
  } finally {
    await loading;
    bar?.stop();
  }
}

function line(
  { phase = 'reading', fraction, bytes, rows }: Status,
  progress: number,
  { barCompleteChar, barIncompleteChar }: { barCompleteChar: string; barIncompleteChar: string },
): string {
  const filled = Math.round(progress * 24);
  const bar = barCompleteChar.repeat(filled) + barIncompleteChar.repeat(24 - filled);
  return [
    phase,
    fraction !== undefined && `${bar} ${Math.floor(progress * 100)}%`,
    bytes !== undefined && sizeText(bytes),
    rows !== undefined && counted(rows, 'row'),
  ]
    .filter(Boolean)
    .join('  ');
}
