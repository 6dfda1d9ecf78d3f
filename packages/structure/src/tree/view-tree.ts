import { wholeNumber } from '@xmltab/core/engine';
import type { StructureInput } from '../options.js';
import { inputsFrom, readInSteps } from '../read/input.js';
import { Scan } from '../read/scan.js';
import { drawTree } from './draw-tree.js';
import { getTree, type TreeOptions } from './get-tree.js';
import { Outline } from './outline.js';

export interface ViewOptions extends TreeOptions {
  /** Shows the names of elements and nothing else. */
  readonly plain?: boolean;
  /** Shows every node of the document, without values, rather than each path once. */
  readonly full?: boolean;
  /** With `full`, writes `id` and `class` as CSS does: `p#intro.wide`. */
  readonly idAndClass?: boolean;
  /** The columns of text that a line should fit. Only examples are cut. Default 80. */
  readonly width?: number;
  /** Starts with a line that names the columns. */
  readonly header?: boolean;
  /** Dims all but names, counts and examples, with a terminal's escape sequences. */
  readonly color?: boolean;
}

/** The structure of the input, drawn as `tree(1)` draws folders. */
export async function viewTree(input: StructureInput, options: ViewOptions = {}): Promise<string> {
  const parts: string[] = [];
  for await (const lines of streamTree(input, options)) parts.push(lines.join('\n'));
  return parts.join('\n');
}

/** The lines of `viewTree`, some at a time. With `full` they come while the input is read. */
export async function* streamTree(
  input: StructureInput,
  options: ViewOptions = {},
): AsyncGenerator<string[]> {
  const { plain = false, color = false, header = false, idAndClass = false } = options;
  const width = wholeNumber('width', options.width, 80);
  const depth = wholeNumber('depth', options.depth, Infinity);
  const showsPaths = options.at !== undefined;
  if (!options.full) {
    yield [...drawTree(await getTree(input, options), { plain, width, color, header, showsPaths })];
    return;
  }
  const outline = new Outline({ depth, plain, color, idAndClass, showsPaths });
  const scan = new Scan({ ...options, keepMarkup: !plain }, outline);
  const steps = readInSteps(scan, inputsFrom(input), options);
  try {
    while (!(await steps.next()).done) {
      const lines = outline.take(false);
      if (lines.length > 0) yield lines;
    }
  } finally {
    await steps.return(undefined);
  }
  scan.end();
  yield outline.take(true);
}
