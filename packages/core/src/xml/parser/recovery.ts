/*
 * What `recover` does about a fault that cannot be repaired. It marks the open elements as damaged,
 * and then closes as few of them as it takes for what follows to stand at its usual path.
 */
import { Ascii } from '../bytes/ascii.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { isDeclaration } from '../syntax/declaration.js';
import { Markup, MORE, startsWith } from '../syntax/delimit.js';
import { faultFrom, shortName, type Fault, type Problem } from '../syntax/fault.js';
import { nameAt } from '../syntax/grammar.js';
import type { Tag } from '../tape/tag.js';
import type { RawAttribute, Tape } from '../tape/tape.js';
import { nextTag, tagBetween, type TagAhead } from './look-ahead.js';
import { MissingEndTags } from './missing-end-tags.js';
import type { Reporter } from './reporter.js';

/** A table drops the record there, and says so itself. A tree keeps what could be read of it. */
const DAMAGED = 'The element there could not be read whole.';

/** How far to look for the tag after a mismatched end tag. */
const NEXT_TAG_BYTES = 4096;

const NAMESPACE_DECLARATION = /\s(xmlns(?::[^\s=:]+)?)\s*=\s*(?:"([^"&]+)"|'([^'&]+)')/g;

export class Recovery {
  /** Whether the input is being passed over up to the next `<`. */
  skipping = false;
  /** The broken tag just read, after which the innermost element may really have ended. */
  private brokenTag: TagAhead | undefined = undefined;
  /** The start tag that the token in hand cut short, and may be the rest of. */
  private cutShort: TagAhead | undefined = undefined;
  private readonly missingEndTags: MissingEndTags;

  constructor(
    private readonly tape: Tape,
    private readonly input: ByteBuffer,
    private readonly reporter: Reporter,
  ) {
    this.missingEndTags = new MissingEndTags(tape);
  }

  /** Whether the next token must come through here rather than through the scanner. */
  get isResynchronizing(): boolean {
    return this.skipping || this.brokenTag !== undefined;
  }

  /** Whether an element can open without `beforeMarkup` having seen it. */
  mayOpen(name: string): boolean {
    return this.missingEndTags.usualParentOf(name) === undefined;
  }

  /**
   * Closes the elements that plainly should have ended before this markup.
   * Returns `MORE` if it needs more input to tell.
   */
  beforeMarkup(markup: Markup, start: number, end: number, final: boolean): number {
    const { tape, input } = this;
    this.cutShort = undefined;
    if (markup === Markup.Doctype || markup === Markup.Instruction) {
      const opening = input.text(start, Math.min(end, start + 6));
      if (tape.depth > 0 && isDeclaration(opening)) {
        this.truncated({ reason: `Another document starts inside <${this.innermost()}>.` });
      }
    } else if (markup === Markup.EndTag) {
      return this.beforeEndTag(tagBetween(input, start, end), final);
    } else if (markup === Markup.StartTag && tape.depth > 0) {
      return this.beforeStartTag(tagBetween(input, start, end), final);
    }
    return start;
  }

  /** Opens the last root again for what can only be its child: its end tag came too soon. */
  reopensRoot(root: Tag, name: string): boolean {
    if (root.name === name || !this.missingEndTags.holds(root, name)) return false;
    const reason = `<${shortName(name)}> follows the end of the root element.`;
    const declarations = root.declarations.map(({ prefix, uri }): RawAttribute => {
      return [prefix ? `xmlns:${prefix}` : 'xmlns', uri];
    });
    this.reporter.recovered({ reason }, 'It was read as a part of it.', 'altered');
    this.tape.open(root.name, declarations);
    this.tape.damage(this.reporter.line());
    return true;
  }

  /** Passes over a fault in text, which began at `depth`, or in text outside the root. */
  afterText(fault: Fault, depth: number): void {
    this.damage(fault);
    this.closeTo(depth);
    this.skipping = true;
  }

  /** Passes over broken markup, and returns the index at which to go on. */
  afterMarkup(fault: Fault, markup: Markup, start: number, end: number): number {
    const { input } = this;
    const isTag = markup === Markup.StartTag || markup === Markup.EndTag;
    if (isTag) {
      const tag = tagBetween(input, start, end);
      const name = nameAt(tag.name, 0);
      // A `<` in a value makes two broken tokens of one tag, and the first has been reported.
      if (this.cutShort) this.brokenTag = this.cutShort;
      else if (name !== '' && tag.kind === 'end') this.afterEndTag(fault, tag);
      else if (name !== '') this.afterStartTag(fault, { ...tag, name });
      else this.afterText(fault, this.tape.depth);
      return end;
    }
    const closer = markup === Markup.Comment ? '-->' : markup === Markup.Instruction ? '?>' : '>';
    if (!startsWith(input, end - closer.length, closer)) {
      this.afterText(fault, this.tape.depth);
      return start + 1;
    }
    // These hold no data, so the record around them is whole.
    if (markup !== Markup.CData) this.reporter.recovered(fault, 'It was removed.', 'altered');
    else this.damage(fault);
    return end;
  }

  /** Gives up on every open element. */
  truncated(problem: Problem): void {
    this.damage(problem);
    this.closeTo(0);
    this.brokenTag = undefined;
  }

  private beforeStartTag(tag: TagAhead, final: boolean): number {
    const { tape, brokenTag, missingEndTags } = this;
    const usualParent = missingEndTags.usualParentOf(tag.name);
    if (brokenTag) {
      this.brokenTag = undefined;
      // An end tag that matches nothing is most often a misspelling of the one that was due.
      const misspelt = brokenTag.name !== tag.name && tag.name !== '' && tape.depth > 1;
      if (usualParent) this.closeTo(usualParent.path.depth);
      else if (brokenTag.kind !== 'end') this.cutShort = brokenTag;
      else if (misspelt && !missingEndTags.holds(tape.current, tag.name)) tape.close();
    } else if (usualParent) {
      const offset = this.reporter.bytesRead - tag.start;
      const unclosed = missingEndTags.isUnclosed(this.input, tag, offset, final);
      if (unclosed === MORE) return MORE;
      if (unclosed) {
        this.damage({
          reason: `<${this.innermost()}> is not closed before <${shortName(tag.name)}>.`,
        });
        this.closeTo(usualParent.path.depth);
      }
    }
    return tag.start;
  }

  private beforeEndTag(tag: TagAhead, final: boolean): number {
    const { tape, input } = this;
    const open = this.openElement(tag.name);
    if (open && open !== tape.current && !this.brokenTag) {
      const waits = input.size < tag.end + NEXT_TAG_BYTES && !final && !this.tagAfter(tag);
      if (waits) return MORE;
    }
    // The fault before this has been reported, and has damaged all that is closed here.
    if (open && this.brokenTag) this.closeTo(open.path.depth);
    this.brokenTag = undefined;
    return tag.start;
  }

  private afterEndTag(fault: Fault, tag: TagAhead): void {
    const { tape } = this;
    this.damage(fault);
    const open = this.openElement(tag.name);
    if (open && (open === tape.current || !this.endsInside(this.tagAfter(tag), open))) {
      this.closeTo(open.path.depth - 1);
    } else if (tape.depth > 0) {
      this.brokenTag = tag;
    }
  }

  /** Whether `next` ends an element inside `open`, which then cannot have ended yet. */
  private endsInside(next: TagAhead | undefined, open: Tag): boolean {
    const inner = next?.kind === 'end' ? this.openElement(next.name) : undefined;
    return inner !== undefined && inner.path.depth > open.path.depth;
  }

  /** The element is opened all the same, so that the damage stays inside it. */
  private afterStartTag(fault: Fault, tag: TagAhead): void {
    const { tape } = this;
    const { depth } = tape;
    const text = this.input.text(tag.start, tag.end);
    const declared = new Map<string, string>();
    const colon = tag.name.indexOf(':');
    const prefix = tag.name.slice(0, Math.max(colon, 0));
    if (tape.current.namespaceOf(prefix) === undefined) declared.set(`xmlns:${prefix}`, prefix);
    for (const [, name, double, single] of text.matchAll(NAMESPACE_DECLARATION)) {
      declared.set(name!, double ?? single!);
    }
    try {
      tape.open(tag.name, [...declared]);
    } catch (error) {
      const second = faultFrom(error);
      if (second.fatal) throw second;
    }
    this.damage(fault);
    if (tag.kind === 'empty') this.closeTo(depth);
    else if (tape.depth > depth && this.input.bytes[tag.end - 1] !== Ascii.Greater)
      this.brokenTag = tag;
  }

  private tagAfter({ end }: TagAhead): TagAhead | undefined {
    const { bytes, size } = this.input;
    return nextTag({ bytes, size: Math.min(size, end + NEXT_TAG_BYTES) }, end);
  }

  private openElement(name: string): Tag | undefined {
    for (let tag = this.tape.current; tag.parent; tag = tag.parent)
      if (tag.name === name) return tag;
    return undefined;
  }

  private innermost(): string {
    return shortName(this.tape.current.name);
  }

  private damage({ code, reason, hint, index }: Problem): void {
    const { tape, reporter } = this;
    const problem = { reason, index, hint: code === 'MALFORMED_XML' ? undefined : hint };
    reporter.recovered(problem, tape.depth > 0 ? DAMAGED : 'It was skipped.', 'left-out');
    if (tape.depth > 0) tape.damage(reporter.line());
  }

  private closeTo(depth: number): void {
    while (this.tape.depth > depth) this.tape.close();
  }
}
