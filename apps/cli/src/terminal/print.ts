import { fstatSync, statSync, writeSync, type Stats } from 'node:fs';
import { bytesFromText } from '@xmltab/core/xml';
import { withOutput } from '@xmltab/io/node';

export type Style = 'bold' | 'dim' | 'red' | 'yellow';

const CODES: Record<Style, string> = { bold: '1', dim: '2', red: '1;31', yellow: '33' };

/** The width of the terminal at standard output (1) or error (2); nothing for a file or pipe. */
export function terminalWidth(fd: 1 | 2): number | undefined {
  // Touching `process.stdout` loads Node's streams, which a run to a file or pipe never needs.
  if (process.platform !== 'win32' && !mayBeTerminal(fd)) return undefined;
  const stream = fd === 1 ? process.stdout : process.stderr;
  return stream.isTTY ? stream.columns || 80 : undefined;
}

function mayBeTerminal(fd: number): boolean {
  const stats = fstatSync(fd);
  const nothing = (): Stats | undefined => statSync('/dev/null', { throwIfNoEntry: false });
  return stats.isCharacterDevice() && stats.rdev !== nothing()?.rdev;
}

/** A function that styles text for standard output or error, if that shows colour. */
export function painter(fd: 1 | 2): (style: Style, text: string) => string {
  const hasColour =
    terminalWidth(fd) !== undefined && (fd === 1 ? process.stdout : process.stderr).hasColors();
  return (style, text) => (hasColour && text !== '' ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
}

/** Writes data to standard output, or whole to the file at `path`. */
export async function print(
  text: string,
  path?: string,
  inputs: readonly string[] = [],
): Promise<void> {
  await withOutput(path, { inputs }, async (output) => output.write(bytesFromText(text)));
}

/** Writes to standard error at once, as the process may exit next. */
export function printToStderr(text: string): void {
  if (terminalWidth(2) !== undefined) return void process.stderr.write(text);
  const bytes = bytesFromText(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(2, bytes, done);
    } catch (error) {
      // A full pipe empties by itself. Any other fault leaves nobody to tell.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
    }
  }
}
