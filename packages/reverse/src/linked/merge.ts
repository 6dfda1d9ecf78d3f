/* Tables as they were written are each in the order of `_id`, so merging them gives the document. */
import type { Cell } from '@xmltab/core';
import { Cursor } from '../input/cursor.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { linkText, portOf, type Kind, type Link, type Part, type Port } from './tables.js';

interface Head {
  readonly part: Part;
  readonly cursor: Cursor<readonly Cell[]>;
}

/** A row that may get further children. */
interface Open {
  readonly id: string;
  readonly kind: Kind;
  latest: Port | undefined;
  /** The elements on the way to its children that have ended. */
  ended: Set<string> | undefined;
}

/**
 * Hands each row to `visit` in constant memory. Returns the part whose rows do not allow that, as
 * soon as there is one: they were sorted, added or moved, or are at fault.
 */
export function* merge(
  run: Run,
  parts: readonly Part[],
  visit: (link: Link) => void,
): Task<Part | undefined> {
  const heads = new Map<number, Head>();
  const enqueue = (head: Head, after: number): boolean => {
    if (head.cursor.isDone) return true;
    const id = Number(linkText(head.cursor.row, head.part.id) || NaN);
    if (!(id > after) || heads.has(id)) return false;
    heads.set(id, head);
    return true;
  };
  for (const part of parts) {
    if (!enqueue({ part, cursor: yield* Cursor.open(run.read(part.sheet)) }, -1)) return part;
  }
  const open: Open[] = [];
  for (let id = 0; heads.size > 0;) {
    id = heads.has(id + 1) ? id + 1 : [...heads.keys()].reduce((a, b) => Math.min(a, b));
    const head = heads.get(id)!;
    const { part, cursor } = head;
    const link = linked(open, part, cursor.row, cursor.number);
    if (!link) return part;
    visit(link);
    if (run.writer.isFull) yield run.take();
    heads.delete(id);
    if (!cursor.step()) yield* cursor.refill();
    if (!enqueue(head, id)) return part;
  }
  return undefined;
}

function linked(open: Open[], part: Part, row: readonly Cell[], number: number): Link | undefined {
  const parentId = linkText(row, part.parent);
  while (open.length > 0 && open.at(-1)!.id !== parentId) open.pop();
  const parent = open.at(-1);
  const port = parent && portOf(part, row, parent.kind);
  const fits = parent ? port && mayFollow(parent, port) : parentId === '' && part.kind.mayBeRoot;
  if (!fits) return undefined;
  const depth = open.length;
  open.push({ id: linkText(row, part.id), kind: part.kind, latest: undefined, ended: undefined });
  return { part, row, number, depth, port };
}

/** Whether the order of siblings allows a child at `port` after those so far. */
function mayFollow(parent: Open, port: Port): boolean {
  const { latest } = parent;
  parent.latest = port;
  if (!latest || latest === port) return true;
  const at = port.keys.findIndex((key, level) => key !== latest.keys[level]);
  if (at < latest.keys.length - 1) (parent.ended ??= new Set()).add(latest.keys[at]!);
  return latest.groups[at]! <= port.groups[at]! && !parent.ended?.has(port.keys[at]!);
}
