/* Everything that can be decided about a row's element before its values are known. */
import { innerNamespace, nameKey, stepsFromPath, type Step } from '@xmltab/core/internal';
import { XML_NAMESPACE, XSI_NAMESPACE } from '@xmltab/core/xml';
import { SiblingOrders, type Rank } from '../plan/order.js';
import type { OriginalPath } from '../plan/original-paths.js';
import { gridColumnOf, isContext, pathKey, type Field, type Plan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { declarationsFor, scopeOf, type Scope } from '../scope.js';
import { wrapperAround } from '../unpivot/wrapper.js';
import { isNamed } from '../wrapper.js';
import { applyOriginal } from './from-original.js';
import { applyReshaping } from './from-reshaping.js';
import { NO_FIELD, Slot } from './slot.js';

export interface Setting {
  /** The name of the row's element. */
  readonly step: Step;
  /** The namespaces in force around it. */
  readonly scope: Scope;
  readonly stats?: OriginalPath | undefined;
  /** The paths to the rows of other tables. Each gets a slot that nothing fills. */
  readonly ports?: readonly (readonly Step[])[];
}

export function slotsFromPlan(run: Run, plan: Plan, setting: Setting): Slot {
  const root = new Slot(setting.step);
  plan.fields.forEach((field, index) => addField(root, plan, field, index));
  for (const steps of setting.ports ?? []) steps.reduce((slot, step) => slot.child(step), root);
  applyReshaping(plan, root);
  if (setting.stats) applyOriginal(run, plan, root, setting.stats);
  const { fill, cdata } = run.settings;
  const orders = new SiblingOrders(plan.table, plan.names);
  const repeats = new Set(
    plan.table?.repeats?.map((path) => pathKey(stepsFromPath(path, plan.names), true)),
  );
  for (const slot of root.all()) {
    slot.repeats = repeats.has(pathKey(slot.steps, true));
    const header = plan.fields[slot.text]?.header;
    slot.isCdata =
      header !== undefined &&
      !slot.isXml &&
      (cdata.has(header.name) || slot.stats?.wasCdata === true);
    if (fill !== undefined) addFill(slot, fill, plan);
    const isWrapper = slot !== root && slot.steps.length === 0;
    const rankOf = orders.within(isWrapper ? [slot.step] : slot.steps, slot.step.key?.step);
    // Pairs with any tag keep the order of their columns.
    const rankOfSlot = ({ step, tag }: Slot): Rank =>
      rankOf(step.local !== '*' ? step : step.key ? firstPair! : tag);
    const firstPair = slot.children.find(({ step }) => step.local === '*' && step.key)?.tag;
    for (const child of slot.children) child.group = rankOfSlot(child).group;
    slot.children.sort((a, b) => rankOfSlot(a).position - rankOfSlot(b).position);
    const key = slot.step.key && slot.find(slot.step.key.step);
    if (key && plan.table && rankOfSlot(key).position < 0 && slot.children.length > 1)
      placeKey(run, slot, key);
  }
  declare(root, scopeOf(plan.names, ''), setting.scope, plan);
  return root;
}

/** A key that a mapping's order lacks has been put first. An original shows where it first stood. */
function placeKey({ notices, originalPaths }: Run, slot: Slot, key: Slot): void {
  const { children } = slot;
  const path = originalPaths?.nodes.find(
    (each) => isNamed(each.step, slot.tag) && each.find(false, key.step.uri, key.step.local),
  );
  if (!path) return notices.add('KEYS_PUT_FIRST', `${slot.name}/${key.name}`);
  const order = path.children.map(nameKey);
  const rankOf = ({ step }: Slot): number => order.indexOf(nameKey(step));
  children.shift();
  children.splice(children.findLastIndex((child) => rankOf(child) < rankOf(key)) + 1, 0, key);
}

function addField(root: Slot, plan: Plan, field: Field, index: number): void {
  if (field.isLabel || isContext(field) || gridColumnOf(field.steps) >= 0) return;
  const elements = field.steps.filter(({ axis }) => axis === 'child');
  const attribute = field.steps.find(({ axis }) => axis === 'attribute');
  let slot = root;
  root.fields.push(index);
  const wrapper = elements[0] && wrapperAround(root.step, elements[0], plan.detected?.pivots);
  if (wrapper) {
    // The paths in a mapping pass over it.
    slot = root.child(wrapper, false, []);
    slot.fields.push(index);
  }
  elements.forEach((step, at) => {
    const parent = slot;
    slot = parent.child(step);
    // With no mapping, a header that occurs twice makes two elements.
    const isTwin = !attribute && at === elements.length - 1 && slot.text !== NO_FIELD;
    if (isTwin && !plan.table) slot = parent.child(step, true);
    slot.fields.push(index);
  });
  if (field.isTag) {
    slot.tagField = index;
  } else if (attribute) {
    const place = slot.attribute(attribute);
    if (place.field === NO_FIELD) place.field = index;
    if (attribute.uri === XSI_NAMESPACE && attribute.local === 'nil') slot.nilField = place.field;
  } else if (slot.text === NO_FIELD) {
    slot.text = index;
    slot.isXml = field.markup !== undefined;
  }
  root.isWhole ||= slot === root && field.column?.content === 'text';
}

function addFill(slot: Slot, fill: string, { fields }: Plan): void {
  slot.isRequired ||= slot.fields.length > 0;
  const isLeaf = slot.children.every((child) => child.fields.length === 0);
  if (isLeaf && (fields[slot.text]?.header.index ?? -1) >= 0) slot.fallback ??= fill;
  for (const attribute of slot.attributes) {
    const { uri } = attribute.step;
    if (uri !== XSI_NAMESPACE && uri !== XML_NAMESPACE) attribute.fallback ??= fill;
  }
}

/** Declares on each slot what it needs and `outer` lacks. Its cells may use any of `prefixes`. */
function declare(slot: Slot, prefixes: Scope, outer: Scope, plan: Plan): void {
  const wanted = new Map(prefixes).set(
    '',
    innerNamespace(
      slot.tag.local === '*' ? (slot.step.key?.step ?? slot.tag) : slot.tag,
      plan.names,
    ),
  );
  for (const { prefix, uri } of [slot.tag, ...slot.attributes.map(({ step }) => step)]) {
    if (prefix !== '' && prefix !== 'xml') wanted.set(prefix, uri);
  }
  slot.outerScope = outer;
  slot.declarations = declarationsFor(wanted, outer);
  const scope = slot.declarations.length === 0 ? outer : new Map([...outer, ...wanted]);
  for (const child of slot.children) declare(child, prefixes, scope, plan);
}
