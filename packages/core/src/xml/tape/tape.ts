/*
 * The tape is what a parser writes and everything else reads: a flat array of tokens, and one
 * buffer of their values as clean UTF-8 (references resolved, line ends normalised, text and CDATA
 * joined). It holds no string and no object for each element, and does not point into the input.
 *
 * A reader walks from `FIRST_TOKEN` to `length` and then drops what it is done with. It may keep
 * tokens for as long as it likes: to wait for the end of a record, or to read a sample twice.
 * A start tag and its attributes always arrive together.
 */
import { XmltabError } from '../../error.js';
import { option, phrase } from '../../remedy.js';
import { grouped } from '../../wording.js';
import { trimmedStart } from '../bytes/blank.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import { declarationFault, declaresNamespace, type NamespaceDeclaration } from '../namespaces.js';
import { DEFAULT_LIMITS, type ReadOptions } from '../options.js';
import type { PathNode, PathTree } from './path-tree.js';
import { STRIP_HINT, TagTable } from './tag-table.js';
import type { Tag } from './tag.js';
import { Bits, Slot, Token } from './token.js';

/** The index of the first token. A blank one stands before it, to say where its bytes start. */
export const FIRST_TOKEN: number = Slot.Size;

/** Tags are forgotten beyond this many, as when each record invents a prefix. */
const MOST_TAGS = 20_000;

/** The other cells of a table's row that holds a document, each with its column's name. */
export type Lead = readonly (readonly [column: string, text: string | null])[];

export interface TapeOptions extends ReadOptions {
  /** Keeps comments, processing instructions and the bounds of CDATA sections as tokens. */
  readonly keepMarkup?: boolean;
}

/** An attribute as written: its name with any prefix, and its decoded value. */
export type RawAttribute = readonly [name: string, value: string];

export class Tape {
  tokens: Int32Array = new Int32Array(1024);
  /** The index after the last token. */
  length: number = FIRST_TOKEN;
  /** Every token's bytes, then the text read since the last token. */
  readonly values: ByteBuffer = new ByteBuffer();
  /** `Bits.HasText` if the text read since the last token is more than blank space, else 0. */
  pendingText = 0;
  /** The innermost open element, or `table.document` outside the root. */
  current: Tag;
  /** The index of the `Open` token of each open element, by depth. 0 once it is dropped. */
  readonly opened: number[] = [0];
  /** How many `Damage` tokens have been written. */
  damageCount = 0;
  /** How many comments and processing instructions got no token. */
  droppedMarkup = 0;
  /** While the inputs are cells of a table: for each `Source` token not yet read, its row, or `null` after the last. */
  readonly leads: (Lead | null)[] = [];
  readonly table: TagTable;
  readonly keepMarkup: boolean;
  /** Whether its readers may take the shortcuts that the `fast` option allows. */
  readonly usesKernels: boolean;
  readonly maxDepth: number;
  readonly maxValueSize: number;
  /** A start tag with more attributes is past the limit on paths, and is not read to its end. */
  readonly maxAttributes: number;
  private readonly stripNs: boolean;
  private tagsAtLastSweep = 0;

  constructor(options: TapeOptions = {}) {
    this.stripNs = options.stripNs ?? false;
    this.table = new TagTable(this.stripNs, options.maxPaths ?? DEFAULT_LIMITS.maxPaths);
    this.current = this.table.document;
    this.keepMarkup = options.keepMarkup ?? false;
    this.usesKernels = options.fast !== false;
    this.maxDepth = options.maxDepth ?? DEFAULT_LIMITS.maxDepth;
    this.maxValueSize = options.maxValueSize ?? DEFAULT_LIMITS.maxValueSize;
    this.maxAttributes = Math.max(options.maxPaths ?? 0, DEFAULT_LIMITS.maxPaths);
  }

  get paths(): PathTree {
    return this.table.paths;
  }

  /** How many elements are open. */
  get depth(): number {
    return this.current.path.depth;
  }

  kindAt(at: number): Token {
    return this.tokens[at]! & Bits.Kind;
  }

  /** The tag of an `Open`, `Attribute` or `Close` token. */
  tagAt(at: number): Tag {
    return this.table.tags[this.tokens[at]! >>> Bits.TagShift]!;
  }

  pathAt(at: number): PathNode {
    return this.tagAt(at).path;
  }

  startAt(at: number): number {
    return this.tokens[at - Slot.Size + Slot.End]!;
  }

  endAt(at: number): number {
    return this.tokens[at + Slot.End]!;
  }

  /** A token's bytes as a string. */
  textAt(at: number): string {
    return this.values.text(this.startAt(at), this.endAt(at));
  }

  hasTextAt(at: number): boolean {
    return (this.tokens[at]! & Bits.HasText) !== 0;
  }

  /** The index of the `Close` of the element that opens at `open`, or 0 if it is yet to come. */
  closeOf(open: number): number {
    const span = this.tokens[open + Slot.Span]!;
    return span === 0 ? 0 : open + span;
  }

  /** The index of the first token after the attributes of the element that opens at `open`. */
  contentOf(open: number): number {
    let at = open + Slot.Size;
    while (at < this.length && this.kindAt(at) === Token.Attribute) at += Slot.Size;
    return at;
  }

  /** Writes a start tag, or nothing if it throws. The parser adds the location to its errors. */
  open(name: string, attributes: readonly RawAttribute[]): void {
    if (this.depth >= this.maxDepth) {
      throw new XmltabError(
        'LIMIT_EXCEEDED',
        `Elements are nested over ${grouped(this.maxDepth)} levels deep.`,
        { hint: phrase`Raise the limit with ${option('maxDepth')}.` },
      );
    }
    const tag = this.table.element(this.current, name, this.declarationsIn(attributes));
    const fields = attributes.filter(([written]) => !declaresNamespace(written));
    const tags = fields.map(([written]) => this.table.attribute(tag, written));
    if (tags.length > 1 && !this.stripNs) checkDistinct(tags);
    const { length, pendingText } = this;
    const size = this.values.size;
    try {
      this.add(Token.Open, tag.id);
      fields.forEach(([, value], index) => {
        this.values.addText(value);
        this.add(Token.Attribute, tags[index]!.id);
      });
    } catch (error) {
      [this.length, this.pendingText, this.values.size] = [length, pendingText, size];
      throw error;
    }
    this.enter(tag, length);
  }

  /** Writes the end tag of the innermost open element. */
  close(): void {
    this.checkValueSize();
    this.leave();
  }

  /** Makes the element whose tokens start at `open` the current one. */
  enter(tag: Tag, open: number): void {
    this.current = tag;
    this.opened[tag.path.depth] = open;
  }

  /** The scanner's `close`, which leaves the limits to its caller. */
  leave(): void {
    const tag = this.current;
    const open = this.opened[tag.path.depth]!;
    const at = this.length;
    this.put(Token.Close, tag.id);
    if (open > 0) this.tokens[open + Slot.Span] = at - open;
    this.current = tag.parent!;
  }

  /** Writes a token that owns the bytes added since the last one. It checks no limit. */
  put(kind: Token, tagId: number): void {
    const { length } = this;
    this.reserve(Slot.Size);
    const { tokens } = this;
    tokens[length] = (tagId << Bits.TagShift) | this.pendingText | kind;
    tokens[length + Slot.End] = this.values.size;
    tokens[length + Slot.Span] = 0;
    this.length = length + Slot.Size;
    this.pendingText = 0;
  }

  /** Makes room for `count` more integers of tokens. */
  reserve(count: number): void {
    if (this.length + count > this.tokens.length) this.grow(this.length + count);
  }

  /** Adds to the text that the next token will own. */
  text(text: string): void {
    const { values } = this;
    const start = values.size;
    values.addText(text);
    if (trimmedStart(values.bytes, start, values.size) < values.size) {
      this.pendingText = Bits.HasText;
    }
    this.checkValueSize();
  }

  /** Writes a CDATA section, comment or processing instruction, as `keepMarkup` asks. */
  markup(kind: Token.CData | Token.Comment | Token.Instruction, text: string): void {
    if (this.keepMarkup) {
      if (this.values.size > this.startAt(this.length)) this.add(Token.Text, 0);
      this.values.addText(text);
      this.add(kind, 0);
    } else if (kind === Token.CData) {
      this.text(text);
    } else {
      this.droppedMarkup++;
    }
  }

  /** Marks the start of a named input. */
  source(name: string): void {
    this.values.size = this.startAt(this.length);
    this.pendingText = 0;
    this.values.addText(name);
    this.put(Token.Source, 0);
  }

  /** Marks a place where input was skipped: the elements open here are not whole. */
  damage(line: number): void {
    this.put(Token.Damage, 0);
    this.tokens[this.length - Slot.Size + Slot.Span] = line;
    this.damageCount++;
  }

  /** Closes every open element, as one that is not whole. */
  abandon(line: number): void {
    if (this.depth > 0) this.damage(line);
    while (this.depth > 0) this.close();
  }

  /** Gives a token another tag. */
  retag(at: number, tag: Tag): void {
    this.tokens[at] = (tag.id << Bits.TagShift) | (this.tokens[at]! & ((1 << Bits.TagShift) - 1));
  }

  /** Forgets all that follows the end tag at `close`, and closes the elements around it there. */
  endAfter(close: number): void {
    this.length = close + Slot.Size;
    this.values.size = this.endAt(close);
    this.pendingText = 0;
    this.current = this.tagAt(close).parent!;
    this.opened.fill(0);
    for (let at = FIRST_TOKEN; at < close; at += Slot.Size) {
      if (this.kindAt(at) === Token.Open) this.opened[this.pathAt(at).depth] = at;
    }
    while (this.depth > 0) this.leave();
  }

  /** The line of a `Damage` token. */
  lineAt(at: number): number {
    return this.tokens[at + Slot.Span]!;
  }

  /** Throws if the text read since the last token is over the limit. */
  checkValueSize(): void {
    if (this.values.size - this.startAt(this.length) > this.maxValueSize) {
      throw new XmltabError(
        'LIMIT_EXCEEDED',
        `A value is over ${grouped(this.maxValueSize)} bytes long.`,
        { hint: phrase`Raise the limit with ${option('maxValueSize')}.` },
      );
    }
  }

  /** Drops the tokens before `at`. The one at `at` moves to `FIRST_TOKEN`. */
  drop(at: number): void {
    const distance = at - FIRST_TOKEN;
    if (distance === 0) return;
    const bytes = this.startAt(at);
    const { tokens, opened } = this;
    tokens.copyWithin(FIRST_TOKEN, at, this.length);
    this.length -= distance;
    for (let end = FIRST_TOKEN + Slot.End; end < this.length; end += Slot.Size) {
      tokens[end]! -= bytes;
    }
    this.values.shift(bytes);
    for (let depth = this.depth; depth > 0; depth--) {
      opened[depth] = opened[depth]! < at ? 0 : opened[depth]! - distance;
    }
    const most = MOST_TAGS + 2 * (this.paths.nodes.length + this.tagsAtLastSweep);
    if (this.table.tags.length > most) this.sweepTags();
  }

  private add(kind: Token, tagId: number): void {
    this.checkValueSize();
    this.put(kind, tagId);
  }

  private grow(capacity: number): void {
    const tokens = new Int32Array(Math.max(capacity, this.tokens.length * 2));
    tokens.set(this.tokens.subarray(0, this.length));
    this.tokens = tokens;
  }

  private declarationsIn(attributes: readonly RawAttribute[]): NamespaceDeclaration[] {
    const declarations: NamespaceDeclaration[] = [];
    if (this.stripNs) return declarations;
    for (const [name, uri] of attributes) {
      if (!declaresNamespace(name)) continue;
      const declaration = { prefix: name.slice('xmlns:'.length), uri };
      const fault = /^xmlns(:[^:]+)?$/.test(name)
        ? declarationFault(declaration)
        : `"${name}" is not a prefix, a colon and a name.`;
      if (fault) throw new XmltabError('MALFORMED_XML', fault, { hint: STRIP_HINT });
      declarations.push(declaration);
    }
    return declarations;
  }

  private sweepTags(): void {
    const held: Tag[] = [];
    for (let at = FIRST_TOKEN; at < this.length; at += Slot.Size) held.push(this.tagAt(at));
    this.table.keepOnly([this.current, ...held]);
    held.forEach((tag, index) => this.retag(FIRST_TOKEN + index * Slot.Size, tag));
    this.tagsAtLastSweep = this.table.tags.length;
  }
}

function checkDistinct(attributes: readonly Tag[]): void {
  const seen = new Set<PathNode>();
  for (const { name, path } of attributes) {
    if (seen.has(path)) {
      throw new XmltabError('MALFORMED_XML', `The attribute "${name}" appears twice.`);
    }
    seen.add(path);
  }
}
