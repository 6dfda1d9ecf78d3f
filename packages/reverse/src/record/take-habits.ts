/*
 * A typed cell cannot tell empty or nil from absent, spreadsheets drop empty strings, and some
 * attributes never become columns. The original shows what such a field must have been.
 */
import { nameKey } from '@xmltab/core/engine';
import { XSI_NAMESPACE } from '@xmltab/core/xml';
import type { Habit } from '../like/habits.js';
import type { Plan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { qualified } from '../write/scope.js';
import { NO_FIELD, type Slot } from './slot.js';

export function takeHabits(run: Run, plan: Plan, root: Slot, habit: Habit): void {
  root.habit = habit;
  for (const slot of root.all()) {
    if (!slot.habit) continue;
    takeAttributes(run, slot, slot.habit);
    if (slot.habit.wasNil && slot.nilField === NO_FIELD) slot.nil = nilOf(slot.habit, plan);
    for (const child of slot.children) {
      child.habit = slot.habit.find(child.step);
      if (child.habit) takePresence(run, plan, slot, child, child.habit);
    }
  }
}

function takeAttributes(run: Run, slot: Slot, { attributes }: Habit): void {
  for (const habit of attributes.values()) {
    const known = slot.attributes.find(({ step }) => nameKey(step) === nameKey(habit.name));
    if (known) {
      if (habit.isAlways && habit.wasEmpty) known.fallback ??= '';
    } else if (habit.isAlways && typeof habit.value === 'string') {
      slot.attribute({ ...habit.name, axis: 'attribute' }).fallback = habit.value;
    } else if (habit.value !== undefined) {
      run.notices.add('ATTRIBUTES_NOT_RESTORED', `${slot.name}/@${qualified(habit.name)}`);
    }
  }
}

function takePresence(run: Run, plan: Plan, parent: Slot, slot: Slot, habit: Habit): void {
  if (slot.fields.length === 0 || !(habit.wasEmpty || habit.wasNil)) return;
  const namesakes = parent.children.filter(({ step }) => nameKey(step) === nameKey(slot.step));
  const isAlways = slot.step.key
    ? habit.count === namesakes.length * parent.habit!.count
    : habit.isAlways;
  slot.isRequired ||= isAlways;
  const isShown = !habit.wasNil && plan.fields[slot.text]?.column?.type === 'string';
  // Linked tables have columns for both.
  const isLinked = plan.table?.columns.some(({ role }) => role === 'id');
  if (!isAlways && !isShown && !isLinked) run.notices.add('EMPTIES_NOT_RESTORED', slot.name);
}

function nilOf({ attributes }: Habit, { names }: Plan): string[] {
  const { name } = attributes.get(nameKey({ local: 'nil', uri: XSI_NAMESPACE }))!;
  const isDeclared = names.namespaces[name.prefix] === XSI_NAMESPACE;
  // A prefix that means something else in the mapping may be in use on the same element.
  const prefix = isDeclared ? name.prefix : 'xsi-nil';
  return [...(isDeclared ? [] : [`xmlns:${prefix}`, XSI_NAMESPACE]), `${prefix}:nil`, 'true'];
}
