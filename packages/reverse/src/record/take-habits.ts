/*
 * A typed cell cannot tell empty or nil from absent, spreadsheets drop empty strings, and some
 * attributes never become columns. The original shows what such a field must have been.
 */
import { nameKey } from '@xmltab/core/engine';
import { XSI_NAMESPACE } from '@xmltab/core/xml';
import type { Habit } from '../like/habits.js';
import { Notices } from '../notices.js';
import type { Plan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { qualified } from '../write/scope.js';
import { NO_FIELD, type Slot } from './slot.js';

export function takeHabits(run: Run, plan: Plan, root: Slot, habit: Habit): void {
  // Linked tables have columns for all that the notices are about.
  const isLinked = plan.table?.columns.some(({ role }) => role === 'id');
  const notices = isLinked ? new Notices() : run.notices;
  root.habit = habit;
  for (const slot of root.all()) {
    if (!slot.habit) continue;
    takeAttributes(notices, plan, slot, slot.habit);
    if (slot.habit.wasNil && slot.nilField === NO_FIELD) slot.nil = nilOf(slot.habit, plan);
    if (slot.nil && slot.habit.wasBlank && !showsEmpty(plan, slot.text))
      notices.add('NILS_GUESSED', slot.name);
    else if (slot.nil && slot.habit.wasBlank) slot.watched.push(slot.text);
    for (const child of slot.children) {
      child.habit = slot.habit.find(child.step);
      if (child.habit) takePresence(notices, plan, slot, child, child.habit);
    }
    orderByKeys(notices, slot);
  }
}

function takeAttributes(notices: Notices, plan: Plan, slot: Slot, { attributes }: Habit): void {
  for (const habit of attributes.values()) {
    const known = slot.attributes.find(({ step }) => nameKey(step) === nameKey(habit.name));
    const label = `${slot.name}/@${qualified(habit.name)}`;
    if (known && habit.wasEmpty) {
      if (habit.isAlways) known.fallback ??= '';
      else if (showsEmpty(plan, known.field)) slot.watched.push(known.field);
      else notices.add('EMPTIES_NOT_RESTORED', label);
    } else if (!known && habit.isAlways && typeof habit.value === 'string') {
      slot.attribute({ ...habit.name, axis: 'attribute' }).fallback = habit.value;
    } else if (!known && habit.value !== undefined) {
      slot.marksSpace ||= habit.value === 'preserve';
      notices.add('ATTRIBUTES_NOT_RESTORED', label);
    }
  }
}

function takePresence(notices: Notices, plan: Plan, parent: Slot, slot: Slot, habit: Habit): void {
  const { key } = slot.step;
  const wasVoid = habit.leastValues <= (key ? 1 : 0);
  if (slot.fields.length === 0 || !wasVoid) return;
  const namesakes =
    key && parent.children.filter(({ step }) => nameKey(step) === nameKey(slot.step));
  const isAlways = namesakes
    ? habit.count === namesakes.length * parent.habit!.count
    : habit.isAlways;
  slot.isRequired ||= isAlways;
  if (isAlways) return;
  const hasCell = ({ steps, text }: Slot): boolean => {
    const own = habit.follow(steps.slice(slot.steps.length));
    return !own?.wasNil && (text !== NO_FIELD || !own?.wasEmpty);
  };
  const isShown =
    slot.all().every(hasCell) && slot.fields.every((field) => showsEmpty(plan, field));
  if (!isShown) notices.add('EMPTIES_NOT_RESTORED', slot.name);
  else if (habit.wasEmpty) slot.watched.push(slot.text);
}

function showsEmpty({ fields }: Plan, field: number): boolean {
  const column = fields[field]?.column;
  return column?.type === 'string' && column.listDepth === 0;
}

/** Fields that an attribute names have columns in first-seen order, which need not be their own. */
function orderByKeys(notices: Notices, { children }: Slot): void {
  for (const habit of new Set(children.map((child) => child.habit))) {
    if (!habit?.keys) continue;
    const order = habit.keys.order();
    const ranks = new Map(order.flat().map((key, rank) => [key, rank]));
    const places = children.flatMap((child, at) =>
      child.habit === habit && child.step.key ? [at] : [],
    );
    const rankOf = ({ step }: Slot): number => ranks.get(step.key!.value) ?? ranks.size;
    const sorted = places.map((at) => children[at]!).sort((a, b) => rankOf(a) - rankOf(b));
    places.forEach((at, index) => (children[at] = sorted[index]!));
    if (order.length < ranks.size) notices.add('ORDER_NOT_RESTORED', qualified(habit.name));
  }
}

function nilOf({ attributes }: Habit, { names }: Plan): string[] {
  const { name } = attributes.get(nameKey({ local: 'nil', uri: XSI_NAMESPACE }))!;
  const isDeclared = names.namespaces[name.prefix] === XSI_NAMESPACE;
  // A prefix that means something else in the mapping may be in use on the same element.
  const prefix = isDeclared ? name.prefix : 'xsi-nil';
  return [...(isDeclared ? [] : [`xmlns:${prefix}`, XSI_NAMESPACE]), `${prefix}:nil`, 'true'];
}
