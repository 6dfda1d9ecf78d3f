import type { Namespaces } from '../../schema/step.js';
import { Ascii } from '../../xml/bytes/ascii.js';
import type { ByteBuffer } from '../../xml/bytes/byte-buffer.js';
import type { NamespaceDeclaration } from '../../xml/namespaces.js';
import type { Tag } from '../../xml/tape/tag.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Slot, Token } from '../../xml/tape/token.js';
import { addEscaped, escapeAttribute } from '../../xml/tree/escape.js';
import { declarationToAttribute } from '../../xml/tree/start-tag.js';

/** Writes inner XML that means what it did in the document wherever a mapping's prefixes hold. */
export class CellXml {
  private readonly missing = new WeakMap<Tag, NamespaceDeclaration[]>();

  constructor(
    private readonly tape: Tape,
    private readonly mapping: Namespaces,
    private readonly stripNs: boolean,
  ) {}

  /** Appends the content of the element at `open`, for a reader whose default namespace is `plain`. */
  write(open: number, plain: string, out: ByteBuffer): void {
    const { tape } = this;
    const close = tape.closeOf(open);
    const holder = tape.tagAt(open);
    for (let at = tape.contentOf(open); at <= close; at += Slot.Size) {
      const kind = tape.kindAt(at);
      addEscaped(out, tape.values, tape.startAt(at), tape.endAt(at), 'text');
      if (kind === Token.Open) {
        const isTop = tape.pathAt(at).parent === holder.path;
        at = this.startTag(at, isTop ? this.missingAt(holder, plain) : [], out);
      } else if (kind === Token.Close && at < close) {
        out.addText(`</${this.nameAt(at)}>`);
      }
    }
  }

  /** Returns the last token that it used: the `Close`, if the element is empty. */
  private startTag(
    open: number,
    missing: readonly NamespaceDeclaration[],
    out: ByteBuffer,
  ): number {
    const { tape } = this;
    const { declarations } = tape.tagAt(open);
    const added = missing.filter(
      ({ prefix }) => !declarations.some((own) => own.prefix === prefix),
    );
    out.addText(`<${this.nameAt(open)}`);
    for (const [name, uri] of [...added, ...declarations].map(declarationToAttribute)) {
      out.addText(` ${name}="${escapeAttribute(uri)}"`);
    }
    let at = open + Slot.Size;
    for (; tape.kindAt(at) === Token.Attribute; at += Slot.Size) {
      out.addText(` ${this.nameAt(at)}="`);
      addEscaped(out, tape.values, tape.startAt(at), tape.endAt(at), 'attribute');
      out.addByte(Ascii.Quote);
    }
    const isEmpty = tape.kindAt(at) === Token.Close && tape.startAt(at) === tape.endAt(at);
    out.addText(isEmpty ? '/>' : '>');
    return isEmpty ? at : at - Slot.Size;
  }

  private nameAt(at: number): string {
    const { name, path } = this.tape.tagAt(at);
    return this.stripNs ? path.local : name;
  }

  /** The declarations in force at `holder` that the mapping lacks or contradicts. */
  private missingAt(holder: Tag, plain: string): NamespaceDeclaration[] {
    let missing = this.missing.get(holder);
    if (missing) return missing;
    const prefixes = new Set(['']);
    for (let tag: Tag | undefined = holder; tag; tag = tag.parent) {
      for (const { prefix } of tag.declarations) prefixes.add(prefix);
    }
    missing = [...prefixes]
      .map((prefix) => ({ prefix, uri: holder.namespaceOf(prefix)! }))
      .filter(({ prefix, uri }) => uri !== boundTo(prefix, plain, this.mapping));
    this.missing.set(holder, missing);
    return missing;
  }
}

/** The namespace that a prefix in a value has once the XML is rebuilt. */
export function boundTo(prefix: string, plain: string, mapping: Namespaces): string | undefined {
  if (prefix === '') return plain;
  const isDeclared =
    Object.hasOwn(mapping.namespaces, prefix) && !mapping.unprefixed?.includes(prefix);
  return isDeclared ? mapping.namespaces[prefix] : undefined;
}
