import { nameKey } from '@xmltab/core/internal';
import { EventReader, type EventAttribute, type EventName } from '@xmltab/core/xml';
import type { XsdPlace } from '@xmltab/core/xsd';
import type { UsedPlace } from './place-tree.js';

/** An element of the written document. */
export interface Located {
  readonly used: UsedPlace | undefined;
  /** Its record, from 0. Outside the records, the first of those that share it. */
  readonly ordinal: number;
  readonly attributes: readonly EventAttribute[];
  text: string;
}

interface Open extends Located {
  /** Nothing, if no wanted element lies in it. */
  readonly path: string | undefined;
  /** How many children of each name it has had. */
  counts?: Map<string, number>;
  /** The place of its latest child. */
  latest?: UsedPlace | undefined;
}

/** `/a/b[2]` as `/a[1]/b[2]`. */
export function withPositions(path: string): string {
  return path.replace(/(?<=[^\]])(?=\/|$)/g, '[1]');
}

/** Finds the elements at these paths, which have every position, in one reading. */
export function locate(
  xml: string,
  paths: readonly string[],
  root: UsedPlace,
  record: XsdPlace,
): Map<string, Located> {
  const wanted = new Set(paths);
  for (const path of wanted) wanted.add(path.slice(0, Math.max(0, path.lastIndexOf('/'))));
  const found = new Map<string, Located>();
  const open: Open[] = [{ used: undefined, ordinal: 0, attributes: [], text: '', path: '' }];
  let recordCount = 0;
  const reader = new EventReader({
    open(element, attributes) {
      const parent = open.at(-1)!;
      const used = open.length === 1 ? root : usedChild(parent, element);
      const ordinal = used?.isOnRoute ? recordCount : parent.ordinal;
      if (used?.place === record) recordCount++;
      const own = parent.path === undefined ? undefined : pathOf(parent, element);
      const path = own !== undefined && wanted.has(own) ? own : undefined;
      open.push({ used, ordinal, attributes: [...attributes], text: '', path });
      if (path !== undefined) found.set(path, open.at(-1)!);
    },
    text(text) {
      const element = open.at(-1)!;
      if (element.used?.place.valueType) element.text += text;
    },
    close: () => void open.pop(),
  });
  reader.write(xml);
  reader.end();
  return found;
}

/** Where repeated headers give an element several places, each occurrence takes the next. */
function usedChild(parent: Open, name: EventName): UsedPlace | undefined {
  const key = nameKey(name);
  const places = parent.used?.children.filter(
    ({ place: { step } }) => step.axis === 'child' && nameKey(step) === key,
  );
  parent.latest = places?.[places.indexOf(parent.latest!) + 1] ?? places?.at(-1);
  return parent.latest;
}

/** An element in a default namespace is `*` in a path, which counts all of its siblings. */
function pathOf(parent: Open, { uri, prefix, local }: EventName): string {
  const name = prefix ? `${prefix}:${local}` : uri ? '*' : local;
  const counts = (parent.counts ??= new Map<string, number>());
  for (const key of new Set(['*', name])) counts.set(key, (counts.get(key) ?? 0) + 1);
  return `${parent.path!}/${name}[${counts.get(name)!}]`;
}
