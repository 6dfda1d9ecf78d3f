/* The written document as a tree, with its layout, and back again. */
import { TapeDriver } from '@xmltab/core/internal';
import {
  childrenOf,
  declarationToAttribute,
  doctypeToText,
  escapeAttribute,
  escapeText,
  nameOf,
  TreeBuilder,
  type ChildNode,
  type DocumentNode,
  type ElementNode,
} from '@xmltab/core/xml';
import { readingOptions } from '../original/read.js';
import type { Run } from '../run.js';
import { cdataOf } from '../write/cdata.js';

/** So many tags and texts make one piece of the output. */
const PARTS_IN_A_PIECE = 4096;

export interface Tree {
  readonly document: DocumentNode;
  /** The XML declaration and the DOCTYPE, as they are written. */
  readonly prolog: string;
}

export function treeOf(run: Run, pieces: readonly string[]): Tree {
  const builder = new TreeBuilder();
  const options = { ...readingOptions(run), stripNs: false, encoding: undefined };
  const driver = new TapeDriver({ ...options, maxPaths: Infinity, keepMarkup: true });
  driver.beginInput(undefined);
  driver.add({
    read(tape, from, to) {
      builder.read(tape, from, to);
      return to;
    },
  });
  const parser = driver.parser!;
  for (const piece of pieces) driver.write(piece);
  driver.endInput();
  driver.drain();
  const declaration = /^<\?xml [^>]*>\n/.exec(pieces[0] ?? '')?.[0] ?? '';
  const doctype = parser.doctype ? `${doctypeToText(parser.doctype)}\n` : '';
  return { document: builder.document, prolog: declaration + doctype };
}

export function piecesOf({ document, prolog }: Tree): string[] {
  const pieces = [prolog];
  const parts: string[] = [];
  const write = (node: ChildNode): void => {
    if (parts.length >= PARTS_IN_A_PIECE) pieces.push(parts.splice(0).join(''));
    if (node.kind !== 'element') return void parts.push(leafText(node));
    parts.push(startTag(node));
    for (let child = node.firstChild; child; child = child.next) write(child);
    if (node.firstChild) parts.push(`</${nameOf(node)}>`);
  };
  for (const node of childrenOf(document)) {
    write(node);
    parts.push('\n');
  }
  return [...pieces, parts.join('')];
}

function startTag(element: ElementNode): string {
  const attributes = [
    ...element.declarations.map(declarationToAttribute),
    ...element.attributes.map((each) => [nameOf(each), each.value] as const),
  ].map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`);
  return `<${nameOf(element)}${attributes.join('')}${element.firstChild ? '>' : '/>'}`;
}

function leafText(node: Exclude<ChildNode, ElementNode>): string {
  const { value } = node;
  if (node.kind === 'instruction') return `<?${node.local}${value && ` ${value}`}?>`;
  if (node.kind === 'comment') return `<!--${value}-->`;
  return node.kind === 'cdata' ? cdataOf(value) : escapeText(value);
}
