import type { Address } from '../../kernel.js';
import type { AttributeRule, AttributeRules } from '../dtd/attribute-rules.js';
import { declaresNamespace } from '../namespaces.js';
import { knownAttribute } from '../tape/tag-table.js';
import type { Tag } from '../tape/tag.js';
import type { Tape } from '../tape/tape.js';
import type { ScannerKernel } from './kernel.js';
import type { WrittenTag } from './written-tag.js';

/** The kernel is taught no tag with more bytes of markup or more attributes than these. */
const MOST_BYTES = 64 * 1024;
const MOST_ATTRIBUTES = 4096;

/** More than the kernel needs for an element or attribute, besides its bytes. */
const ENTRY_BYTES = 128;

const vocabularies = new WeakMap<Tape, Vocabulary>();

/** What the kernel has been taught of one tape's tags, under one DTD. */
export class Vocabulary {
  /** The kernel's entries: for elements by the id of their tag, for attributes by that of their path. */
  private readonly elements = new Map<number, Address>();
  private readonly marks = new Map<number, Address>();
  private readonly tags: readonly Tag[];
  private readonly resets: number;

  private constructor(
    private readonly kernel: ScannerKernel,
    private readonly tape: Tape,
    private readonly rules: AttributeRules | undefined,
  ) {
    this.tags = tape.table.tags;
    this.resets = kernel.resets;
  }

  /** The tape's vocabulary, which starts afresh once its tags, DTD or kernel have changed. */
  static of(kernel: ScannerKernel, tape: Tape, rules: AttributeRules | undefined): Vocabulary {
    let known = vocabularies.get(tape);
    const isCurrent =
      known?.kernel === kernel &&
      known.resets === kernel.resets &&
      known.tags === tape.table.tags &&
      known.rules === rules;
    if (!isCurrent) vocabularies.set(tape, (known = new Vocabulary(kernel, tape, rules)));
    return known!;
  }

  /** The kernel's entry for an element, or 0 if it cannot have one now. */
  entryOf(tag: Tag): Address {
    const { kernel } = this;
    let entry = this.elements.get(tag.id);
    if (entry !== undefined) return entry;
    if (3 * tag.name.length > MOST_BYTES || !this.hasRoom(1, 3 * tag.name.length)) return 0;
    entry = kernel.exports.addElement(tag.id, kernel.values, kernel.putText(tag.name));
    this.elements.set(tag.id, entry);
    return entry;
  }

  /** Teaches the kernel a start tag that the tape has just accepted as `tag`. */
  learn(written: WrittenTag, tag: Tag): void {
    const { exports } = this.kernel;
    const rule = this.rules?.get(tag.name);
    const spellingEnd = exports.childSpellingEnd(written.start);
    const fields = written.attributes.filter(({ start }) => start >= spellingEnd);
    const defaults = rule?.defaults.filter(([name]) => !declaresNamespace(name)) ?? [];
    const count = fields.length + defaults.length;
    const size = fields.reduce(
      (sum, { start, end }) => sum + end - start,
      spellingEnd - written.start,
    );
    // The kernel must know the element before its attributes, and a late declaration would change it.
    if (fields.some(({ name }) => declaresNamespace(name))) return;
    if (count > MOST_ATTRIBUTES || size > MOST_BYTES) return;
    if (rule && !this.canApply(rule, written, tag)) return;

    const parent = this.entryOf(tag.parent!);
    const element = parent && this.entryOf(tag);
    // Defaults are short, as costly ones keep a document from the scanner.
    if (element === 0 || !this.hasRoom(count + 1, size + MOST_BYTES)) return;
    const child = exports.addChild(parent, written.start, spellingEnd, element);
    for (const { name, start, end } of fields) {
      const attribute = knownAttribute(tag, name)!;
      const isTokenized = rule?.isTokenized(name) ?? false;
      exports.addAttribute(element, start, end, attribute.id, this.markOf(attribute), isTokenized);
    }
    if (child === 0) return;
    for (const [name, value] of defaults.reverse()) {
      const attribute = knownAttribute(tag, name)!;
      const length = this.kernel.putText(value);
      exports.addDefault(child, attribute.id, this.markOf(attribute), this.kernel.values, length);
    }
  }

  /** The kernel checks no default against the limit, and tells by its path whether one is written. */
  private canApply({ defaults }: AttributeRule, written: WrittenTag, tag: Tag): boolean {
    if (defaults.some(([, value]) => 3 * value.length > this.tape.maxValueSize)) return false;
    const names = [
      ...written.attributes.map(({ name }) => name),
      ...defaults.map(([name]) => name),
    ];
    const fields = [...new Set(names)].filter((name) => !declaresNamespace(name));
    return new Set(fields.map((name) => knownAttribute(tag, name)!.path)).size === fields.length;
  }

  private markOf({ path }: Tag): Address {
    let mark = this.marks.get(path.id);
    if (mark === undefined) this.marks.set(path.id, (mark = this.kernel.exports.addMark()));
    return mark;
  }

  /** Whether the kernel has room. If not, it forgets all, which ends this vocabulary. */
  private hasRoom(entries: number, bytes: number): boolean {
    const { kernel } = this;
    if (entries * ENTRY_BYTES + bytes <= kernel.exports.vocabularyRoom()) return true;
    kernel.exports.forgetAll();
    kernel.resets++;
    return false;
  }
}
