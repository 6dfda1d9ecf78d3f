import type { PivotRule } from '../../mapping.js';
import { entryOf } from '../../maps.js';
import type { Settings } from '../../options/settings.js';
import type { FieldTree } from '../../schema/field-tree.js';
import type { Field } from '../../schema/field.js';
import type { Plan } from '../../schema/plan.js';
import { pathLabel, type PathNode } from '../../xml/tape/path-tree.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits } from '../../xml/tape/token.js';
import { givenRule } from '../pivots/member.js';
import { matchedStep, type PivotMatch } from '../pivots/pivot.js';
import { pivotOf, ruleAt } from '../pivots/pivots.js';

/** That a path leads from a parent to a field. `key` is empty unless a pivot gave one. */
export interface FoundField {
  readonly parent: Field;
  readonly path: PathNode;
  readonly key: string;
  readonly field: Field;
}

/** Finds the field that a path feeds, once, and remembers it. */
export class FieldFinder {
  /** Whether a pivot may take any element, and one that has nothing but text. */
  readonly usesPivots: boolean;
  readonly pivotsLeaves: boolean;
  /** All that it has found, in order, but for the fields that several tags share. */
  readonly found: FoundField[] = [];
  /** A path nearly always has one parent field, so its latest field is tried first. */
  private readonly latest: (Field | undefined)[] = [undefined];
  private readonly byParent = new Map<Field, Map<PathNode, Field>>();
  private readonly byKey = new Map<Field, Map<string, Field>>();
  private readonly texts = new Map<PathNode, Field>();
  /** By path id, once it has been looked up. */
  private readonly rules: (PivotRule | false | undefined)[] = [];
  private readonly given: PivotRule | undefined;
  private readonly keyed: ReadonlyMap<string, PivotRule>;

  constructor(
    private readonly tape: Tape,
    private readonly fields: FieldTree,
    { options }: Settings,
    private readonly plan: Plan,
  ) {
    this.given = givenRule(options);
    this.keyed = new Map(
      plan.keyed.map(([path, value]) => [
        path,
        { kind: 'member', key: 'name', value: value ?? undefined },
      ]),
    );
    this.usesPivots = this.given !== undefined || this.keyed.size > 0 || plan.pivots !== undefined;
    this.pivotsLeaves = Object.values(plan.pivots ?? {}).some(({ kind }) => kind === 'sibling');
  }

  field(parent: Field, path: PathNode): Field {
    const latest = path.id < this.latest.length ? this.latest[path.id] : undefined;
    return latest?.parent === parent ? latest : this.find(parent, path);
  }

  /** The field of a record's own text. Each tag has one. */
  textField(record: PathNode): Field {
    const known = this.texts.get(record);
    if (known) return known;
    const field = this.fields.ownText(record);
    this.texts.set(record, field);
    return field;
  }

  /** What a pivot makes of the element that opens at `open`, if one takes it. */
  match(open: number): PivotMatch | undefined {
    const rule = this.ruleAt(this.tape.pathAt(open));
    return rule && pivotOf(rule).match(this.tape, open, rule);
  }

  /** The rule by which a pivot may take the elements of a path. */
  ruleAt(path: PathNode): PivotRule | undefined {
    if (!this.usesPivots || path.isAttribute || !path.parent) return undefined;
    if (this.given) return this.given;
    while (this.rules.length <= path.id) this.rules.push(undefined);
    this.rules[path.id] ??=
      ruleAt(this.plan.pivots, path) ?? this.keyed.get(pathLabel(path)) ?? false;
    return this.rules[path.id] || undefined;
  }

  /** The field of an element that a pivot has taken. Its key and value are then no fields of their own. */
  matchedField(parent: Field, open: number, match: PivotMatch): Field {
    const { tape } = this;
    const { key, valueAt, isAnyTag, gives } = match;
    const path = tape.pathAt(open);
    if (!key && !isAnyTag) return this.field(parent, path);
    if (key && !key.isBefore) tape.tokens[key.at]! |= Bits.Taken;
    if (valueAt) tape.tokens[valueAt]! |= Bits.Taken;
    const known = entryOf(
      this.byKey,
      isAnyTag ? parent : this.field(parent, path),
      () => new Map<string, Field>(),
    );
    const field = entryOf(known, isAnyTag ? `\0${key?.value ?? ''}` : key!.value, () => {
      const made = this.fields.child(parent, matchedStep(tape, open, match));
      if (!isAnyTag) this.found.push({ parent, path, key: key!.value, field: made });
      return made;
    });
    if (isAnyTag && gives !== 'tag') field.tag ??= path.step;
    return field;
  }

  private find(parent: Field, path: PathNode): Field {
    const known = entryOf(this.byParent, parent, () => new Map<PathNode, Field>());
    const field = entryOf(known, path, () => {
      const made = this.fields.child(parent, path.step);
      this.found.push({ parent, path, key: '', field: made });
      return made;
    });
    while (this.latest.length <= path.id) this.latest.push(undefined);
    this.latest[path.id] = field;
    return field;
  }
}
