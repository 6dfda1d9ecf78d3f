import type { PathStats } from '../profile/path-stats.js';
import { hashValue } from '../profile/value-sample.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { isRegular } from './cells.js';
import type { RecordKind } from './kinds.js';
import { distinctValues, type ProfileSummary } from './profile-summary.js';

/** A list of settings or codes at the head of a document is no longer than this. */
const LONGEST_HEADER = 300;
const MOST_SOLE_ELEMENTS = 8;
/** It takes this many fields for a single element to outrank a list of settings. */
const FULL_RECORD = 8;

/** Whether the list `kind` only introduces `body`, which comes after it. */
export function isHeaderOf(summary: ProfileSummary, kind: RecordKind, body: RecordKind): boolean {
  if (!summary.precedes(kind.leader, body.leader)) return false;
  const { count, holders } = summary.profile.of(kind.leader);
  if (count > LONGEST_HEADER * holders) return namesFieldsOf(summary, kind.leader, body.leader);
  return (
    listsSettings(summary, kind.leader, body.leader) ||
    listsColumnsOf(summary, kind.leader, body.leader) ||
    namesFieldsOf(summary, kind.leader, body.leader)
  );
}

/** The only record of a document, if `list` is the inline schema or the settings before it. */
export function soleRecordAfter(summary: ProfileSummary, list: PathNode): PathNode | undefined {
  const { count, lastSeen } = summary.profile.of(list);
  if (count > LONGEST_HEADER) return undefined;
  const isLater = (stats: PathStats): boolean =>
    stats.count === 1 && stats.firstSeen > lastSeen && summary.children(stats.path).length >= 3;
  const later = summary.profile.all.filter(isLater).slice(0, MOST_SOLE_ELEMENTS);
  // Settings are a header only inside a section that has other fields, and is the record's sibling.
  const section = list.parent!.parent;
  const followsSettings = (path: PathNode): boolean =>
    path.parent === section?.parent &&
    summary.width(section!) >= 2 &&
    summary.width(path) >= FULL_RECORD &&
    listsSettings(summary, list, path) &&
    bytesIn(summary, path) > bytesIn(summary, list);
  const followsSchema = (path: PathNode): boolean =>
    count <= 2 * summary.pathsFrom(path).length && namesFieldsOf(summary, list, path);
  return later.find(({ path }) => followsSchema(path) || followsSettings(path))?.path;
}

/** Pairs of a key and a value, set apart in an element of their own, before fuller records. */
function listsSettings(summary: ProfileSummary, list: PathNode, body: PathNode): boolean {
  if (list.parent === body.parent || summary.children(list.parent!).length > 1) return false;
  const { fields, lists } = summary.contents(list);
  const varied = fields.filter((field) => distinctValues(field) > 2);
  if (lists.length > 0 || summary.width(list, varied) > 2) return false;
  return summary.width(body) >= Math.max(3, summary.width(list, fields) + 0.5);
}

/** One item for each cell of a row of `body`. */
function listsColumnsOf(summary: ProfileSummary, list: PathNode, body: PathNode): boolean {
  return summary.contents(body).lists.some((path) => {
    const cells = summary.profile.of(path);
    return cells.most === summary.count(list) && isRegular(cells) && summary.textsEach(path) <= 1;
  });
}

/** An inline schema: its values are the names of the elements and attributes of `body`. */
function namesFieldsOf(summary: ProfileSummary, list: PathNode, body: PathNode): boolean {
  const fields = summary.pathsFrom(body).filter((path) => path.role === 'data');
  const names = [...new Set(fields.map(({ local }) => hashName(local)))];
  const samples = summary
    .pathsFrom(list)
    .flatMap((path) => summary.profile.of(path).sample ?? [])
    .filter((sample) => sample.distinct <= 50 * names.length);
  const named = names.filter((name) => samples.some((sample) => sample.has(name))).length;
  return named >= 2 && named >= names.length * 0.6;
}

function bytesIn(summary: ProfileSummary, top: PathNode): number {
  const sizes = summary.pathsFrom(top).map((path) => summary.profile.of(path).sample?.bytes ?? 0);
  return sizes.reduce((sum, size) => sum + size, 0);
}

function hashName(name: string): number {
  const bytes = bytesFromText(name);
  return hashValue(bytes, 0, bytes.length);
}
