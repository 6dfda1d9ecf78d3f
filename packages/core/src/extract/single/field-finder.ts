import type { Settings } from '../../options/settings.js';
import type { FieldTree } from '../../schema/field-tree.js';
import type { Field } from '../../schema/field.js';
import type { Plan } from '../../schema/plan.js';
import { pathLabel, type PathNode } from '../../xml/tape/path-tree.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits } from '../../xml/tape/token.js';
import { givenPivot, memberPivot, valueToken } from '../pivots/member.js';
import { stepKeyOf, type Pivot } from '../pivots/pivot.js';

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
  private readonly pivots = new Map<PathNode, Pivot | undefined>();
  private readonly given: Pivot | undefined;
  private readonly detected: ReadonlyMap<string, Pivot>;

  constructor(
    private readonly tape: Tape,
    private readonly fields: FieldTree,
    { options }: Settings,
    plan: Plan,
  ) {
    this.given = givenPivot(options);
    this.detected = new Map(
      plan.keyed.map(([path, value]) => [path, memberPivot('name', value ?? undefined)]),
    );
    this.usesKeys = this.given !== undefined || this.detected.size > 0;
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
    const field = this.fields.ownText(record);
    this.texts.set(record, field);
    return field;
  }

  /** The field of the element that opens at `open`, named by its key if it has one. */
  keyedField(parent: Field, open: number): Field {
    const { tape } = this;
    const path = tape.pathAt(open);
    const pivot = this.given ?? entry(this.pivots, path, () => this.detected.get(pathLabel(path)));
    const match = pivot?.match(tape, open);
    this.valueAt = 0;
    if (!match) return this.field(parent, path);
    tape.tokens[match.keyAt]! |= Bits.Taken;
    if (match.valueAt !== 0) {
      tape.tokens[match.valueAt]! |= Bits.Taken;
      this.valueAt = valueToken(tape, match.valueAt);
    }
    const known = entry(this.byKey, this.field(parent, path), () => new Map<string, Field>());
    return entry(known, match.key, () =>
      this.fields.child(parent, { ...path.step, key: stepKeyOf(tape, match) }),
    );
  }

  private find(parent: Field, path: PathNode): Field {
    const known = entry(this.byParent, parent, () => new Map<PathNode, Field>());
    const field = entry(known, path, () => this.fields.child(parent, path.step));
    while (this.latest.length <= path.id) this.latest.push(undefined);
    this.latest[path.id] = field;
    return field;
  }
}

/** The value at `key`, made if it is missing. */
function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) map.set(key, (value = make()));
  return value as Value;
}
