/*
 * fast-xml-parser's builder lays out each shape of record once, with a hole for every value, and
 * records of that shape are then written by filling the holes. The builder never sees a value,
 * which it would escape unsafely and, in mixed content, indent. It also spares most rows the
 * builder's own cost, which measured five to nine times that of filling them in.
 */
import { escapeAttribute, escapeText } from '@xmltab/core/xml';
import { XMLBuilder } from 'fast-xml-parser';
import { keepsSpace, type Element } from '../element.js';

/** No name or indentation can hold this character. */
const HOLE = '\0';

/** Shapes are forgotten beyond this many steps and pieces, as when each row has its own. */
const MOST_REMEMBERED = 100_000;

/** The shapes met so far, as a tree of their names and brackets in reading order. */
class Shape {
  /** The text around the holes, if a record has ended here. */
  pieces: readonly string[] | undefined = undefined;
  firstKey = '';
  first: Shape | undefined = undefined;
  others: Map<string, Shape> | undefined = undefined;
}

/** Writes records at one depth. */
export class Layout {
  private readonly builder: { build(nodes: unknown): string };
  private root = new Shape();
  private remembered = 0;
  private readonly values: string[] = [];
  private valueCount = 0;
  private compact: Layout | undefined = undefined;

  /** With an `indent`, each record starts a line with `margin`. */
  constructor(
    indent?: string,
    private readonly margin = '',
  ) {
    this.builder = new XMLBuilder({
      preserveOrder: true,
      ignoreAttributes: false,
      processEntities: false,
      suppressBooleanAttributes: false,
      suppressEmptyNode: true,
      maxNestedTags: Infinity,
      format: indent !== undefined,
      indentBy: indent ?? '',
    });
  }

  text(record: Element): string {
    if (this.remembered > MOST_REMEMBERED) [this.root, this.remembered] = [new Shape(), 0];
    this.valueCount = 0;
    const pieces = (this.trace(record, this.root).pieces ??= this.piecesOf(record));
    let text = pieces[0]!;
    for (let at = 1; at < pieces.length; at++) text += this.values[at - 1]! + pieces[at]!;
    return text;
  }

  /** Follows an element through the shapes, and gathers its values. */
  private trace(element: Element, from: Shape): Shape {
    const { attributes, children } = element;
    let shape = this.step(from, element.name);
    for (let at = 0; at < attributes.length; at += 2) {
      shape = this.step(shape, attributes[at]!);
      this.values[this.valueCount++] = escapeAttribute(attributes[at + 1]!);
    }
    if (hasOneHole(element)) {
      this.values[this.valueCount++] = this.contentOf(element);
      return this.step(shape, '#');
    }
    shape = this.step(shape, '>');
    for (const child of children) shape = this.trace(child, shape);
    return this.step(shape, '/');
  }

  private step(shape: Shape, key: string): Shape {
    if (shape.firstKey === key) return shape.first!;
    let next = shape.others?.get(key);
    if (next) return next;
    next = new Shape();
    this.remembered++;
    if (shape.first) (shape.others ??= new Map()).set(key, next);
    else [shape.firstKey, shape.first] = [key, next];
    return next;
  }

  private contentOf({ text, isXml, children }: Element): string {
    let content = isXml ? text : escapeText(text);
    for (const child of children) content += (this.compact ??= new Layout()).text(child);
    return content;
  }

  private piecesOf(record: Element): string[] {
    const text = this.builder.build([nodeOf(record)]);
    const pieces = text.replaceAll('\n', `\n${this.margin}`).split(HOLE);
    this.remembered += pieces.length;
    return pieces;
  }
}

/** Whether an element's whole content is one value, so that nothing in it is indented. */
function hasOneHole(element: Element): boolean {
  return element.children.length === 0 ? element.text !== '' : keepsSpace(element);
}

function nodeOf(element: Element): object {
  const { name, attributes, children } = element;
  const node = { [name]: hasOneHole(element) ? [{ '#text': HOLE }] : children.map(nodeOf) };
  if (attributes.length === 0) return node;
  const names = attributes.filter((_, at) => at % 2 === 0);
  return { ...node, ':@': Object.fromEntries(names.map((each) => [`@_${each}`, HOLE])) };
}
