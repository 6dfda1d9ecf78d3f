import { TREE_OPTIONS, VIEW_OPTIONS } from '../option-table.js';
import { checkStructureOptions, type StructureInput } from '../options.js';
import { Scan } from '../scan.js';
import { drawTree } from './draw-tree.js';
import { readTree, type TreeOptions } from './get-tree.js';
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
  const notices = checkStructureOptions(options, TREE_OPTIONS, VIEW_OPTIONS);
  const { plain = false, color = false, header = false, idAndClass = false } = options;
  const width = options.width ?? 80;
  const depth = options.depth ?? Infinity;
  const showsPaths = options.at !== undefined;
  if (!options.full) {
    const tops = await readTree(input, options, notices);
    yield [...drawTree(tops, { plain, width, color, header, showsPaths })];
    return;
  }
  const outline = new Outline({ depth, plain, color, idAndClass, showsPaths });
  const scan = new Scan({ ...options, keepMarkup: !plain }, outline, notices);
  const steps = scan.steps(input);
  try {
    while (!(await steps.next()).done) {
      const lines = outline.take(false);
      if (lines.length > 0) yield lines;
    }
  } finally {
    await steps.return(undefined);
  }
  yield outline.take(true);
}
