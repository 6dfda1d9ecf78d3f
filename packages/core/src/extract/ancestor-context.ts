import type { Settings } from '../options/settings.js';
import type { FieldTree } from '../schema/field-tree.js';
import type { Field } from '../schema/field.js';
import type { LateValue } from '../schema/layout.js';
import type { Plan } from '../schema/plan.js';
import { trimmedText } from '../xml/bytes/blank.js';
import { saysPreserve } from '../xml/tape/directives.js';
import { findToken } from '../xml/tape/navigate.js';
import { pathLabel, type PathNode } from '../xml/tape/path-tree.js';
import type { Step } from '../xml/tape/step.js';
import type { Tape } from '../xml/tape/tape.js';
import { Bits, Token } from '../xml/tape/token.js';
import type { CellBatch } from './batch.js';
import type { PathCounts } from './path-counts.js';
import { MEMBER } from './pivots/member.js';
import { matchedStep } from './pivots/pivot.js';
import { ruleAt } from './pivots/pivots.js';

/** Text among child elements is gathered for context up to this length, and left out beyond it. */
const LONGEST_MIXED = 1 << 20;

/** With `around`, a longer value is no label for a row, but content of its own. */
export const LONGEST_AROUND = 1000;

/** A value outside the records that may yet serve as context. */
interface Value {
  readonly path: PathNode;
  readonly text: string;
  /** Whether some row holds it, so that it is not left out. */
  used: boolean;
  field?: Field;
}

/** An open element outside the records. */
interface Frame {
  readonly path: PathNode;
  preserve: boolean;
  /** Whether its values are kept for the rows to come. */
  readonly lends: boolean;
  /** Whether it is, or lies in, a record, whose values are in a row already. */
  readonly inRecord: boolean;
  holdsRecord: boolean;
  /** Its first row, and which of the ancestors with its name it is to its rows, or 0 if that varies. */
  firstRow: number;
  nth: number;
  /** Whether it is the key of a pair, which a column's name holds. */
  readonly isKey: boolean;
  hasText: boolean;
  /** All its text so far, until it turns out to hold a record. */
  text: string;
  values: Value[];
  /** The paths of its children so far. */
  readonly children: Set<PathNode>;
}

/** What an open element means for the rows to come, as plain data. */
export interface FrameState {
  readonly preserve: boolean;
  /** Its values, each with the steps from the element to it. */
  readonly values: readonly { steps: Step[]; text: string; used: boolean }[];
  readonly children: readonly Step[];
}

/** Follows what lies outside the records: lends it to rows as context, or counts it as left out. */
export class AncestorContext {
  private readonly frames: Frame[] = [];
  private readonly repeating: ReadonlySet<string>;
  private readonly repeats = new Map<PathNode, boolean>();
  /** The context's cells in the current batch, as field, start and end, until anything changes. */
  private cells: number[] | undefined = undefined;
  /** With `around`: the values that came after rows that they belong on, for the caller to take. */
  readonly late: LateValue[] = [];
  /** Whether a chunk has left, or added to, an element whose earlier rows are in another thread. */
  reachesBack = false;
  private restored = 0;

  constructor(
    private readonly tape: Tape,
    private readonly fields: FieldTree,
    private readonly leftOut: PathCounts,
    private readonly settings: Settings,
    private readonly plan: Pick<Plan, 'context' | 'repeating' | 'around' | 'pivots'> = {
      context: 'none',
      repeating: [],
    },
    private readonly rowCount: () => number = () => 0,
  ) {
    this.repeating = new Set(plan.repeating);
  }

  /** Whether `xml:space="preserve"` holds here. */
  get preserve(): boolean {
    return this.frames.length > 0 && this.frames[this.frames.length - 1]!.preserve;
  }

  /** Takes any token outside the records. */
  token(at: number): void {
    const kind = this.tape.kindAt(at);
    if (kind === Token.Attribute || kind === Token.Attribute + Token.Hidden)
      return this.attribute(at);
    this.text(at);
    if (kind === Token.Open) this.open(at, false);
    else if (kind === Token.Close) this.close();
  }

  /** Takes the text that a token owns as part of the innermost open element. */
  text(at: number): void {
    if (this.frames.length === 0) return;
    const frame = this.frames[this.frames.length - 1]!;
    const hasText = this.tape.hasTextAt(at);
    if (frame.lends && !frame.holdsRecord && frame.text.length <= LONGEST_MIXED) {
      frame.text += this.tape.textAt(at);
      frame.hasText ||= hasText;
    } else if (hasText && !frame.inRecord) {
      this.leftOut.add(frame.path);
    }
  }

  /** Enters an element. `isRecord` says that it has its own row and other records inside. */
  open(at: number, isRecord: boolean): void {
    const parent = this.frames.at(-1);
    const isKey = (this.tape.tokens[at]! & Bits.Taken) !== 0 && parent?.path.key !== undefined;
    const path =
      (parent && !parent.inRecord && !isRecord && this.pairPath(at, parent)) ||
      this.pathIn(parent, at);
    const { context } = this.plan;
    this.frames.push({
      path,
      preserve: parent?.preserve ?? false,
      lends: context === 'all' || (parent?.lends ?? false) || this.isRepeating(path),
      inRecord: isRecord || (parent?.inRecord ?? false),
      holdsRecord: false,
      firstRow: 0,
      nth: 0,
      isKey,
      hasText: false,
      text: '',
      values: [],
      children: new Set(),
    });
    if (context !== 'none') this.cells = undefined;
  }

  /** The path, with its key, of a pair that holds no record. */
  private pairPath(open: number, parent: Frame): PathNode | undefined {
    const { tape, plan } = this;
    const rule = plan.around ? ruleAt(plan.pivots, tape.pathAt(open)) : undefined;
    const close = tape.closeOf(open);
    if (rule?.kind !== 'member' || close === 0 || findToken(tape, open, Bits.Marked, Bits.Marked))
      return undefined;
    const match = MEMBER.match(tape, open, rule);
    if (!match) return undefined;
    tape.tokens[match.key!.at]! |= Bits.Taken;
    return tape.paths.follow(parent.path, matchedStep(tape, open, match));
  }

  /** The path of an element or attribute, which inside a pair goes by way of its key. */
  private pathIn(parent: Frame | undefined, at: number): PathNode {
    const path = this.tape.pathAt(at);
    const isInPair = this.plan.around && parent && parent.path !== path.parent;
    return isInPair ? this.tape.paths.follow(parent.path, path.step) : path;
  }

  private attribute(at: number): void {
    const frame = this.frames.at(-1)!;
    const path = this.pathIn(frame, at);
    if (path.role === 'space') frame.preserve = saysPreserve(this.tape, at);
    if (path.role !== 'data' || (frame.path.key && this.tape.tokens[at]! & Bits.Taken)) return;
    if (frame.lends && this.settings.fields !== 'tags') {
      frame.values.push({ path, text: this.tape.textAt(at), used: frame.inRecord });
    } else if (!frame.inRecord) {
      this.leftOut.add(path);
    }
  }

  /** Leaves an element. Its values pass to its parent, unless it repeats or held records. */
  private close(): void {
    const frame = this.frames.pop()!;
    const parent = this.frames.at(-1);
    if (this.frames.length < this.restored) this.reachesBack = true;
    if (!frame.lends || frame.isKey) return;
    this.cells = undefined;
    if (!frame.holdsRecord) this.keepText(frame);
    if (!parent?.lends || frame.holdsRecord) return this.drop(frame.values);

    if (!parent.holdsRecord && parent.text.length <= LONGEST_MIXED) parent.text += frame.text;
    if (parent.children.has(frame.path)) {
      const { depth } = frame.path;
      const isEarlier = (value: Value): boolean => value.path.steps()[depth - 1] === frame.path;
      this.drop([...parent.values.filter(isEarlier), ...frame.values]);
      parent.values = parent.values.filter((value) => !isEarlier(value));
    } else if (this.isRepeating(frame.path)) {
      this.drop(frame.values);
    } else {
      parent.children.add(frame.path);
      for (const value of frame.values) parent.values.push(value);
      if (this.plan.around && parent.holdsRecord) this.lendBack(parent, frame.values);
    }
  }

  /** Gives values to the rows that an element has had so far. */
  private lendBack({ path, firstRow: fromRow, nth }: Frame, values: readonly Value[]): void {
    if (this.frames.length <= this.restored) this.reachesBack = true;
    for (const value of nth === 0 ? [] : values.filter((each) => this.isLent(each))) {
      value.used = true;
      this.late.push({
        field: this.fieldOf(value, path, nth).id,
        text: value.text,
        fromRow,
        toRow: this.rowCount(),
      });
    }
  }

  private isLent({ text }: Value): boolean {
    return (
      text.length <= LONGEST_AROUND || !this.plan.around || this.settings.options.context === true
    );
  }

  /** Adds the context of the record that comes next to the open row. */
  addContext(batch: CellBatch): void {
    if (this.plan.context === 'none') return;
    const cells = (this.cells ??= this.gather(batch));
    for (let at = 0; at < cells.length; at += 3) {
      batch.add(cells[at]!, cells[at + 1]!, cells[at + 2]!);
    }
  }

  /** Forgets bytes that it put in the batch, which is about to be cleared. */
  endBatch(): void {
    this.cells = undefined;
  }

  /** The state of the open elements, or nothing if one is still gathering its text. */
  state(): FrameState[] | undefined {
    if (this.frames.some(({ lends, holdsRecord }) => lends && !holdsRecord)) return undefined;
    return this.frames.map(({ path: { depth }, preserve, values, children }) => ({
      preserve,
      values: values.map(({ path, text, used }) => ({
        steps: path.steps(depth).map(({ step }) => step),
        text,
        used,
      })),
      children: [...children].map(({ step }) => step),
    }));
  }

  /** Gives the open elements the state that they have in another thread. */
  restore(states: readonly FrameState[]): void {
    const follow = (path: PathNode, step: Step): PathNode => this.tape.paths.follow(path, step);
    this.restored = this.plan.around ? states.length : 0;
    this.reachesBack = false;
    states.forEach(({ preserve, values, children }, index) => {
      const frame = this.frames[index]!;
      frame.preserve = preserve;
      frame.holdsRecord = true;
      frame.values = values.map(({ steps, text, used }) => ({
        path: steps.reduce(follow, frame.path),
        text,
        used,
      }));
      for (const step of children) frame.children.add(follow(frame.path, step));
    });
  }

  private gather({ values }: CellBatch): number[] {
    const cells: number[] = [];
    const namesakes = new Map<string, number>();
    for (const { path } of this.frames)
      namesakes.set(path.local, (namesakes.get(path.local) ?? 0) + 1);
    for (const frame of this.frames) {
      const nth = namesakes.get(frame.path.local)!;
      namesakes.set(frame.path.local, nth - 1);
      if (!frame.holdsRecord && frame.lends) this.keepText(frame);
      if (!frame.holdsRecord) frame.firstRow = this.rowCount();
      frame.nth = !frame.holdsRecord || frame.nth === nth ? nth : 0;
      frame.holdsRecord = true;
      for (const value of frame.values) {
        if (!this.isLent(value)) continue;
        const start = values.size;
        values.addText(value.text);
        value.used = true;
        cells.push(this.fieldOf(value, frame.path, nth).id, start, values.size);
      }
    }
    return cells;
  }

  /** Makes a value of an element's text. As in a record, mixed content takes in its children's text. */
  private keepText(frame: Frame): void {
    if (!frame.hasText) return;
    const { path, inRecord: used } = frame;
    const { trim, fields } = this.settings;
    if (frame.text.length > LONGEST_MIXED || fields === 'attributes') {
      return this.drop([{ path, text: '', used }]);
    }
    const text = trim && !frame.preserve ? trimmedText(frame.text) : frame.text;
    frame.values = [
      { path, text, used },
      ...frame.values.filter((value) => value.path.isAttribute),
    ];
  }

  /** The field of a value of `ancestor`, which is the `nth` nearest with its name. */
  private fieldOf(value: Value, ancestor: PathNode, nth: number): Field {
    if (value.field?.chain()[0]!.step.nth === nth) return value.field;
    const below = value.path.steps(ancestor.depth).map(({ step }) => step);
    value.field = this.fields.follow([{ ...ancestor.step, axis: 'ancestor', nth }, ...below]);
    return value.field;
  }

  private isRepeating(path: PathNode): boolean {
    if (this.repeating.size === 0 || (this.plan.around && path.key)) return false;
    let repeats = this.repeats.get(path);
    if (repeats === undefined)
      this.repeats.set(path, (repeats = this.repeating.has(pathLabel(path))));
    return repeats;
  }

  private drop(values: readonly Value[]): void {
    for (const { path, used } of values) if (!used) this.leftOut.add(path);
  }
}
