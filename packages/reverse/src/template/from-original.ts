/*
 * A typed cell cannot tell empty or nil from absent, spreadsheets drop empty strings, and some
 * attributes never become columns. The original shows what such a field must have been.
 */
import { nameKey, qualifiedName } from '@xmltab/core/internal';
import { XSI_NAMESPACE } from '@xmltab/core/xml';
import { Notices } from '../notices.js';
import type { OriginalPath } from '../plan/original-paths.js';
import type { Plan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { NO_FIELD, type Slot } from './slot.js';

export function applyOriginal(run: Run, plan: Plan, root: Slot, stats: OriginalPath): void {
  // Linked tables have columns for all that the notices are about, and a patched record keeps it.
  const isLinked = plan.table?.columns.some(({ role }) => role === 'id');
  const notices = isLinked || plan.patches ? new Notices() : run.notices;
  root.stats = stats;
  for (const slot of root.all()) {
    if (!slot.stats) continue;
    takeAttributes(notices, plan, slot, slot.stats);
    if (slot.stats.wasNil && slot.nilField === NO_FIELD) slot.nil = nilOf(slot.stats, plan);
    if (slot.nil && slot.stats.wasBlank && !showsEmpty(plan, slot.text))
      notices.add('NILS_GUESSED', slot.name);
    else if (slot.nil && slot.stats.wasBlank) slot.watched.push(slot.text);
    for (const child of slot.children) {
      child.stats = slot.stats.follow([child.step]);
      if (child.stats) takePresence(notices, plan, slot, child, child.stats);
    }
    orderByKeys(notices, slot);
  }
}

function takeAttributes(
  notices: Notices,
  plan: Plan,
  slot: Slot,
  { attributes }: OriginalPath,
): void {
  for (const stats of attributes) {
    const known = slot.attributes.find(({ step }) => nameKey(step) === nameKey(stats.name));
    const { role } = stats.name;
    const label = `${slot.name}/@${qualifiedName(stats.name)}`;
    if (known && stats.wasEmpty) {
      if (stats.isAlways) known.fallback ??= '';
      else if (showsEmpty(plan, known.field)) slot.watched.push(known.field);
      else notices.add('EMPTIES_NOT_RESTORED', label);
    } else if (known || role === 'data' || role === 'nil') {
      continue;
    } else if (stats.isAlways && stats.constant !== undefined) {
      slot.attribute(stats.name.step).fallback = stats.constant;
    } else {
      slot.marksSpace ||= stats.constant === 'preserve';
      notices.add('ATTRIBUTES_NOT_RESTORED', label);
    }
  }
}

function takePresence(
  notices: Notices,
  plan: Plan,
  parent: Slot,
  slot: Slot,
  stats: OriginalPath,
): void {
  const { key } = slot.step;
  const wasVoid = stats.leastValues <= (key ? 1 : 0);
  if (slot.fields.length === 0 || !wasVoid) return;
  const namesakes =
    key && parent.children.filter(({ step }) => nameKey(step) === nameKey(slot.step));
  const isAlways = namesakes
    ? stats.counts.count === namesakes.length * parent.stats!.counts.count
    : stats.isAlways;
  slot.isRequired ||= isAlways;
  if (isAlways) return;
  const hasCell = ({ steps, text }: Slot): boolean => {
    const own = stats.follow(steps.slice(slot.steps.length));
    return !own?.wasNil && (text !== NO_FIELD || !own?.wasEmpty);
  };
  const isShown =
    slot.all().every(hasCell) && slot.fields.every((field) => showsEmpty(plan, field));
  if (!isShown) notices.add('EMPTIES_NOT_RESTORED', slot.name);
  else if (stats.wasEmpty) slot.watched.push(slot.text);
}

function showsEmpty({ fields }: Plan, field: number): boolean {
  const column = fields[field]?.column;
  return column?.type === 'string' && column.listDepth === 0;
}

/** Fields that an attribute names have columns in first-seen order, which need not be their own. */
function orderByKeys(notices: Notices, { children }: Slot): void {
  for (const stats of new Set(children.map((child) => child.stats))) {
    if (!stats?.keys) continue;
    const order = stats.keys.order();
    const ranks = new Map(order.flat().map((key, rank) => [key, rank]));
    const places = children.flatMap((child, at) =>
      child.stats === stats && child.step.key ? [at] : [],
    );
    const rankOf = ({ step }: Slot): number => ranks.get(step.key!.value) ?? ranks.size;
    const sorted = places.map((at) => children[at]!).sort((a, b) => rankOf(a) - rankOf(b));
    places.forEach((at, index) => (children[at] = sorted[index]!));
    if (order.length < ranks.size) notices.add('ORDER_NOT_RESTORED', qualifiedName(stats.name));
  }
}

function nilOf({ attributes }: OriginalPath, { names }: Plan): string[] {
  const { name } = attributes.find((each) => each.name.role === 'nil')!;
  const isDeclared = names.namespaces[name.prefix] === XSI_NAMESPACE;
  // A prefix that means something else in the mapping may be in use on the same element.
  const prefix = isDeclared ? name.prefix : 'xsi-nil';
  return [...(isDeclared ? [] : [`xmlns:${prefix}`, XSI_NAMESPACE]), `${prefix}:nil`, 'true'];
}
