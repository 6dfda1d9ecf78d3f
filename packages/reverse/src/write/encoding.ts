import { XmltabError } from '@xmltab/core';
import { option, phrase, quoted, unset } from '@xmltab/core/internal';
import { encoderFor, type Encoder } from '@xmltab/core/xml';

/** Comments, instructions, CDATA sections, a DOCTYPE's start, tags and text. */
const PARTS =
  /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|<[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*>?|[^<]+/g;
const QUOTED = /"[^"]*"|'[^']*'/g;
const NOT_ASCII = /[^\0-\x7f]/gu;

/** Encodes a document piece by piece, with a reference for each character that the encoding lacks. */
export class PieceEncoder {
  /** As the XML declaration names it. */
  readonly name: string;
  private readonly encoder: Encoder;
  private isFirst = true;

  constructor(label = 'utf-8') {
    this.encoder = encoderFor(label);
    this.name = this.encoder.name;
  }

  /** A piece must not end inside a tag, but for the bracket of a start tag. */
  encode(xml: string): Uint8Array {
    const bytes = this.encoder.encode(this.encoder.has ? this.fitted(xml) : xml);
    const repeatsMark = this.name === 'UTF-16' && !this.isFirst;
    this.isFirst = false;
    return repeatsMark ? bytes.subarray(2) : bytes;
  }

  private fitted(xml: string): string {
    if (this.replaceLacking(xml, () => '') === xml) return xml;
    return xml.replace(PARTS, (part) => {
      if (!part.startsWith('<')) return this.replaceLacking(part, referenceTo);
      if (part.startsWith('<!['))
        return this.replaceLacking(part, (it) => `]]>${referenceTo(it)}<![CDATA[`);
      const hasValues = !part.startsWith('<!--') && !part.startsWith('<?');
      const rest = hasValues
        ? part.replace(QUOTED, (it) => this.replaceLacking(it, referenceTo))
        : part;
      return this.replaceLacking(rest, (character) => {
        throw new XmltabError(
          'UNWRITABLE_VALUE',
          `${this.name} lacks ${quoted(character)}, which has no other spelling in ${quoted(part)}.`,
          {
            hint: phrase`Leave out ${unset('outEncoding')}, or choose another name with ${option('rename')}.`,
          },
        );
      });
    });
  }

  private replaceLacking(text: string, replace: (character: string) => string): string {
    return text.replace(NOT_ASCII, (it) => (this.encoder.has!(it) ? it : replace(it)));
  }
}

function referenceTo(character: string): string {
  return `&#x${character.codePointAt(0)!.toString(16).toUpperCase()};`;
}
