import { qualifiedName } from '@xmltab/core/internal';
import { escapeAttribute, escapeText } from '@xmltab/core/xml';
import type { SourceLine } from '../../jobs/questions.js';
import type { KeptXml } from './kept-xml.js';

type Parts = SourceLine['parts'];

/** After this many lines, only what leads to a marked value is printed. */
const MOST_LINES = 300;
const MOST_MARKED = 200;
const MOST_CHARACTERS = 2000;
/** An element outside the record is printed whole if it has a marked value and no more nodes than this. */
const SMALL = 12;

/** A record as indented XML, inside the tags of its ancestors. `…` stands for what is not printed. */
export function sourceLines(xml: KeptXml, record: number, marked: readonly number[]): SourceLine[] {
  const printer = new Printer(xml, record, marked.slice(0, MOST_MARKED));
  printer.element(xml.lineageOf(record).at(-1)!, 0, false);
  return printer.lines;
}

class Printer {
  readonly lines: SourceLine[] = [];
  /** The record, the marked nodes, and all their ancestors. */
  private readonly needed: ReadonlySet<number>;

  constructor(
    private readonly xml: KeptXml,
    private readonly record: number,
    private readonly marked: readonly number[],
  ) {
    this.needed = new Set([record, ...marked].flatMap((node) => xml.lineageOf(node)));
  }

  element(node: number, depth: number, isInMark: boolean): void {
    const { xml, record } = this;
    const isAround = !xml.holds(record, node);
    const add = (parts: Parts, indent = 0): void => {
      this.lines.push({ depth: depth + indent, isAround, parts });
    };
    const isMarked = isInMark || this.marked.includes(node);
    const name = qualifiedName(xml.pathOf(node)!);
    const members = xml.membersOf(node);
    const attributes = members.filter((member) => xml.pathOf(member)?.isAttribute);
    const children = members.slice(attributes.length);
    const isOfInterest = (each: number): boolean => !isAround || xml.pathOf(each)!.role === 'data';
    const startTag: Parts = [
      ['markup', `<${name}`],
      ...attributes.filter(isOfInterest).flatMap((each) => this.attribute(each)),
    ];
    if (children.length === 0) {
      const text = xml.textOf(node).trim();
      if (text !== '')
        add([
          ...startTag,
          ['markup', '>'],
          valuePart(escapeText, text, isMarked),
          ['markup', `</${name}>`],
        ]);
      else
        add([[isMarked ? 'mark' : 'markup', `<${name}`], ...startTag.slice(1), ['markup', '/>']]);
      return;
    }
    add([...startTag, ['markup', '>']]);
    const isWhole = !isAround || (!xml.holds(node, record) && xml.sizeOf(node) <= SMALL);
    let isSkipping = false;
    for (const child of children) {
      const isPrinted = this.needed.has(child) || (isWhole && this.lines.length < MOST_LINES);
      if (!isPrinted && !isSkipping) add([['markup', '…']], 1);
      isSkipping = !isPrinted;
      if (!isPrinted) continue;
      if (xml.pathOf(child)) this.element(child, depth + 1, isMarked);
      else add([valuePart(escapeText, xml.textOf(child).trim(), isMarked)], 1);
    }
    add([['markup', `</${name}>`]]);
  }

  private attribute(node: number): Parts {
    return [
      ['markup', ` ${qualifiedName(this.xml.pathOf(node)!)}="`],
      valuePart(escapeAttribute, this.xml.textOf(node), this.marked.includes(node)),
      ['markup', '"'],
    ];
  }
}

function valuePart(
  escape: (text: string) => string,
  text: string,
  isMarked: boolean,
): Parts[number] {
  const start = escape(text.slice(0, MOST_CHARACTERS));
  return [isMarked ? 'mark' : 'value', text.length > MOST_CHARACTERS ? `${start}…` : start];
}
