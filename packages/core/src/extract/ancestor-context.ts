import type { Settings } from '../options/settings.js';
import type { FieldTree } from '../schema/field-tree.js';
import type { Field } from '../schema/field.js';
import type { Plan } from '../schema/plan.js';
import { trimmedText } from '../xml/bytes/blank.js';
import { saysPreserve } from '../xml/tape/directives.js';
import { pathLabel, type PathNode } from '../xml/tape/path-tree.js';
import type { Step } from '../xml/tape/step.js';
import type { Tape } from '../xml/tape/tape.js';
import { Token } from '../xml/tape/token.js';
import type { CellBatch } from './batch.js';
import type { PathCounts } from './path-counts.js';

/** Text among child elements is gathered for context up to this length, and left out beyond it. */
const LONGEST_MIXED = 1 << 20;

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

  constructor(
    private readonly tape: Tape,
    private readonly fields: FieldTree,
    private readonly leftOut: PathCounts,
    private readonly settings: Settings,
    private readonly plan: Pick<Plan, 'context' | 'repeating'> = { context: 'none', repeating: [] },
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
    const path = this.tape.pathAt(at);
    const parent = this.frames.at(-1);
    const { context } = this.plan;
    this.frames.push({
      path,
      preserve: parent?.preserve ?? false,
      lends: context === 'all' || (parent?.lends ?? false) || this.isRepeating(path),
      inRecord: isRecord || (parent?.inRecord ?? false),
      holdsRecord: false,
      hasText: false,
      text: '',
      values: [],
      children: new Set(),
    });
    if (context !== 'none') this.cells = undefined;
  }

  private attribute(at: number): void {
    const frame = this.frames.at(-1)!;
    const path = this.tape.pathAt(at);
    if (path.role === 'space') frame.preserve = saysPreserve(this.tape, at);
    if (path.role !== 'data') return;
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
    if (!frame.lends) return;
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
    }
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
      frame.holdsRecord = true;
      for (const value of frame.values) {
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
    if (this.repeating.size === 0) return false;
    let repeats = this.repeats.get(path);
    if (repeats === undefined)
      this.repeats.set(path, (repeats = this.repeating.has(pathLabel(path))));
    return repeats;
  }

  private drop(values: readonly Value[]): void {
    for (const { path, used } of values) if (!used) this.leftOut.add(path);
  }
}
