import type { FileSource } from '@xmltab/io';
import { getTree, type TreeNode } from '@xmltab/structure';
import type { Input } from '../jobs/protocol.js';
import { openInputs } from './inputs.js';
import type { Task } from './task.js';

/** An input over this size first shows the structure of its start. */
const LARGE = 8 * 1024 * 1024;
const START_SIZE = 1024 * 1024;

/** Every element and attribute of the files, with counts. */
export async function readStructure(
  { files, choices: { encoding, recover } }: Input<'structure'>,
  task: Task<TreeNode[]>,
): Promise<TreeNode[]> {
  const { input, sources } = await openInputs(files);
  if (sources.reduce((sum, { size }) => sum + size, 0) > LARGE) {
    // A start that cannot be read alone only means a wait for the whole, which reports any fault.
    await getTree(startOf(sources[0]!), { encoding, recover: true }).then(
      (draft) => task.draft(draft),
      () => undefined,
    );
  }
  return getTree(input, { encoding, recover, signal: task.signal });
}

async function* startOf(source: FileSource): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of source.open()) {
    yield chunk;
    if ((size += chunk.length) >= START_SIZE) return;
  }
}
