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
import type { Task } from '../task.js';
import { cdataOf } from '../write/cdata.js';
import { joined } from './held-document.js';

/** The caller hears of progress, and may stop the run, after so many characters. */
const READ_AT_ONCE = 1024 * 1024;

/** So many tags and texts are joined at a time, as they take far more room apart. */
const PARTS_IN_A_PIECE = 4096;

export interface Tree {
  readonly document: DocumentNode;
  /** The XML declaration and the DOCTYPE, as they are written. */
  readonly prolog: string;
}

/** A driver that is ready for the written document. */
export function driverFor(run: Run): TapeDriver {
  const options = { ...readingOptions(run), stripNs: false, encoding: undefined };
  const driver = new TapeDriver({ ...options, maxPaths: Infinity, keepMarkup: true });
  driver.beginInput(undefined);
  return driver;
}

export function* treeOf(run: Run, xml: string): Task<Tree> {
  const builder = new TreeBuilder();
  const driver = driverFor(run);
  driver.add({
    read(tape, from, to) {
      builder.read(tape, from, to);
      return to;
    },
  });
  const parser = driver.parser!;
  for (let at = 0; at < xml.length; at += READ_AT_ONCE) {
    driver.write(xml.slice(at, at + READ_AT_ONCE));
    yield run.take();
  }
  driver.endInput();
  driver.drain();
  const declaration = /^<\?xml [^>]*>\n/.exec(xml)?.[0] ?? '';
  const doctype = parser.doctype ? `${doctypeToText(parser.doctype)}\n` : '';
  return { document: builder.document, prolog: declaration + doctype };
}

export function xmlOf({ document, prolog }: Tree): string {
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
  return joined([...pieces, parts.join('')]);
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
