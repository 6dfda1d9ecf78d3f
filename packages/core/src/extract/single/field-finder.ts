import type { FieldTree } from '../../schema/field-tree.js';
import type { Field, FieldKey, FieldStep } from '../../schema/field.js';
import type { Settings } from '../../options/settings.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { pathLabel } from '../path-counts.js';
import type { Plan } from '../../detect/plan.js';
import { hasOwnText } from '../subtree-text.js';

/** The local names of the attribute or child that names an element, and of the one with its value. */
interface KeyRule {
  readonly name: string;
  readonly value: string | undefined;
}

export function fieldStep(path: PathNode, key?: FieldKey): FieldStep {
  const { isAttribute, local, uri, prefix } = path;
  return { kind: isAttribute ? 'attribute' : 'element', local, uri, prefix, key };
}

/** Finds the field that a path feeds, once, and remembers it. */
export class FieldFinder {
  /** Whether any element may be named by a key. */
  readonly usesKeys: boolean;
  /** The token that holds the value of the element that `keyedField` last named, or 0. */
  valueAt = 0;
  /** A path nearly always has one parent field, so its latest field is tried first. */
  private readonly latest: (Field | undefined)[] = [undefined];
  private readonly byParent = new Map<Field, Map<PathNode, Field>>();
  private readonly byKey = new Map<Field, Map<string, Field>>();
  private readonly texts = new Map<PathNode, Field>();
  private readonly rules = new Map<PathNode, KeyRule | undefined>();
  private readonly given: KeyRule | undefined;
  private readonly automatic: ReadonlyMap<string, string | null>;

  constructor(
    private readonly tape: Tape,
    private readonly fields: FieldTree,
    { options }: Settings,
    plan: Plan,
  ) {
    const { fieldNames, fieldValues } = options;
    this.given = fieldNames
      ? { name: localOf(fieldNames), value: fieldValues && localOf(fieldValues) }
      : undefined;
    this.automatic = new Map(plan.keyed);
    this.usesKeys = this.given !== undefined || this.automatic.size > 0;
  }

  field(parent: Field, path: PathNode): Field {
    return this.latestField(parent, path) ?? this.find(parent, path);
  }

  /** The same, if that takes no search. */
  latestField(parent: Field, { id }: PathNode): Field | undefined {
    const field = id < this.latest.length ? this.latest[id] : undefined;
    return field !== undefined && field.parent === parent ? field : undefined;
  }

  /** The field of a record's own text. Each tag has one. */
  textField(record: PathNode): Field {
    const known = this.texts.get(record);
    if (known) return known;
    const field = this.fields.child(this.fields.root, { kind: 'text', local: record.local });
    this.texts.set(record, field);
    return field;
  }

  /** The field of the element that opens at `open`, named by its key if it has one. */
  keyedField(parent: Field, open: number): Field {
    const { tape } = this;
    const path = tape.pathAt(open);
    const rule = this.given ?? entry(this.rules, path, () => this.automaticRule(path));
    const keyAt = rule ? this.member(open, rule.name) : 0;
    const key = keyAt === 0 ? '' : tape.textAt(this.bytesToken(keyAt)).trim();
    this.valueAt = 0;
    if (key === '') return this.field(parent, path);

    // An element with text of its own keeps that as its value, and the member stays a field.
    const valueAt = rule?.value && !hasOwnText(tape, open) ? this.member(open, rule.value) : 0;
    tape.tokens[keyAt]! |= Bits.Taken;
    if (valueAt !== 0) {
      tape.tokens[valueAt]! |= Bits.Taken;
      this.valueAt = this.bytesToken(valueAt);
    }
    const known = entry(this.byKey, this.field(parent, path), () => new Map<string, Field>());
    return entry(known, key, () => {
      const valueFrom = valueAt === 0 ? undefined : this.stepTo(valueAt);
      const step = fieldStep(path, { from: this.stepTo(keyAt), value: key, valueFrom });
      return this.fields.child(parent, step);
    });
  }

  private find(parent: Field, path: PathNode): Field {
    const known = entry(this.byParent, parent, () => new Map<PathNode, Field>());
    const field = entry(known, path, () => this.fields.child(parent, fieldStep(path)));
    while (this.latest.length <= path.id) this.latest.push(undefined);
    this.latest[path.id] = field;
    return field;
  }

  private automaticRule(path: PathNode): KeyRule | undefined {
    const value = this.automatic.get(pathLabel(path));
    return value === undefined ? undefined : { name: 'name', value: value ?? undefined };
  }

  /** The attribute, or else the child with nothing but text, that has this name; or 0. */
  private member(open: number, local: string): number {
    const { tape } = this;
    const close = tape.closeOf(open);
    for (let at = open + Slot.Size; at < close;) {
      const span = tape.tokens[at + Slot.Span]!;
      const isMarked = (tape.tokens[at]! & Bits.Marked) !== 0;
      if (span <= Slot.Size && !isMarked && tape.pathAt(at).local === local) return at;
      at += span + Slot.Size;
    }
    return 0;
  }

  private bytesToken(member: number): number {
    return this.tape.kindAt(member) === Token.Attribute ? member : member + Slot.Size;
  }

  private stepTo(member: number): string {
    const { isAttribute, prefix, local } = this.tape.pathAt(member);
    return `${isAttribute ? '@' : ''}${prefix && `${prefix}:`}${local}`;
  }
}

/** `@x:name` as `name`. */
function localOf(name: string): string {
  return name.replace(/^@?(.*:)?/, '');
}

/** The value at `key`, made if it is missing. */
function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) map.set(key, (value = make()));
  return value as Value;
}
