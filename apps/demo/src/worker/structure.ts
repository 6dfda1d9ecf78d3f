import { getTree, type TreeNode } from '@xmltab/structure';
import type { Input } from '../jobs/protocol.js';
import { FileSources } from './file-sources.js';
import type { Task } from './task.js';

/** An input over this size first shows the structure of its start. */
const LARGE = 8 * 1024 * 1024;
const START_SIZE = 1024 * 1024;

/** Every element and attribute of the files, with counts. */
export async function readStructure(
  { files, choices: { encoding, recover } }: Input<'structure'>,
  task: Task<TreeNode[]>,
): Promise<TreeNode[]> {
  const [first] = files as [File];
  if (first.size > LARGE) {
    const start = new FileSources([new File([first.slice(0, START_SIZE)], first.name)]);
    // A start that cannot be read alone only means a wait for the whole, which reports any fault.
    const draft = await getTree(start.input, { encoding, recover: true }).catch(() => undefined);
    if (draft) task.draft(draft);
  }
  return getTree(new FileSources(files).input, { encoding, recover, signal: task.signal });
}
