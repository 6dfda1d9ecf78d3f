/* Fields as they were released, with a `kind` in each step. They are live views of today's. */
import { FieldTree, type FieldState } from '../schema/field-tree.js';
import type { Field, FieldRole } from '../schema/field.js';
import { localOf, pathText } from '../schema/step.js';
import { ValueStats } from '../types/value-stats.js';
import type { Step } from '../xml/tape/step.js';

export interface FieldKey {
  readonly from: string;
  readonly value: string;
  readonly valueFrom?: string;
}

export interface FieldStep {
  readonly kind:
    'row' | 'file' | 'tag' | 'ancestor' | 'attribute' | 'text' | 'element' | 'computed';
  readonly local: string;
  readonly uri?: string;
  readonly prefix?: string;
  readonly key?: FieldKey;
  readonly nth?: number;
}

type Links = 'step' | 'parent' | 'owner' | 'children' | 'chain';

export interface FieldView extends Omit<Field, Links> {
  readonly step: FieldStep;
  readonly parent: FieldView | undefined;
  readonly owner: FieldView;
  readonly children: FieldView[];
  chain(): FieldView[];
}

export interface FieldViewState extends Omit<FieldState, 'step'> {
  readonly step: FieldStep;
}

const ROLES = { file: 'file', tag: 'record', computed: 'computed' } as const;

export class FieldTreeView {
  private readonly views: FieldView[] = [];

  constructor(private readonly tree: FieldTree = new FieldTree()) {}

  get root(): FieldView {
    return this.all[0]!;
  }

  get all(): FieldView[] {
    const { views, tree } = this;
    while (views.length < tree.all.length) views.push(this.viewOf(tree.all[views.length]!));
    return views;
  }

  child(parent: FieldView, step: FieldStep): FieldView {
    const { id } = this.tree.child(this.tree.all[parent.id]!, ...stepFrom(step));
    return this.all[id]!;
  }

  state(): FieldViewState[] {
    return this.tree.state().map((state, index) => ({ ...state, step: this.all[index + 1]!.step }));
  }

  merge(states: readonly FieldViewState[]): Int32Array {
    return this.tree.merge(
      states.map((state) => {
        const [step, role] = stepFrom(state.step);
        return { ...new ValueStats(), ...state, step, role };
      }),
    );
  }

  private viewOf(field: Field): FieldView {
    const view = ({ id }: Field): FieldView => this.all[id]!;
    const step = releasedStep(field);
    const links: Record<Links, () => unknown> = {
      step: () => step,
      parent: () => field.parent && view(field.parent),
      owner: () => view(field.owner),
      children: () => field.children.map(view),
      chain: () => () => field.chain().map(view),
    };
    const get = (_: Field, name: string): unknown =>
      Object.hasOwn(links, name) ? links[name as Links]() : Reflect.get(field, name);
    return new Proxy(field, { get }) as unknown as FieldView;
  }
}

function releasedStep({ step, role, parent }: Field): FieldStep {
  const { axis, key, ...name } = step;
  if (role === 'lead') return { kind: 'computed', local: name.local };
  if (role) return { kind: role === 'record' ? 'tag' : role, local: name.local };
  if (axis === 'self') return { kind: parent ? 'text' : 'row', local: name.local };
  const valueFrom = key?.valueStep && pathText([key.valueStep]);
  const named = key && { from: pathText([key.step]), value: key.value, valueFrom };
  return { kind: axis === 'child' ? 'element' : axis, ...name, key: named };
}

function stepFrom({
  kind,
  local,
  uri = '',
  prefix = '',
  nth,
  key,
}: FieldStep): [Step, FieldRole | undefined] {
  const member = (text: string): Step => ({
    axis: text.startsWith('@') ? 'attribute' : 'child',
    uri: '',
    local: localOf(text),
    prefix: /([^@]*):/.exec(text)?.[1] ?? '',
  });
  const axis =
    kind === 'element' ? 'child' : kind === 'attribute' || kind === 'ancestor' ? kind : 'self';
  const valueStep = key?.valueFrom === undefined ? undefined : member(key.valueFrom);
  const named = key && { step: member(key.from), value: key.value, valueStep };
  return [{ axis, uri, local, prefix, nth, key: named }, ROLES[kind as keyof typeof ROLES]];
}
