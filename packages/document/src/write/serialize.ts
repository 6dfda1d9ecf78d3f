import { XmltabError } from '@xmltab/core';
import { badOption, checkOptions, option, phrase, set } from '@xmltab/core/internal';
import {
  childrenOf,
  declarationToText,
  doctypeToText,
  encoderFor,
  escapeAttribute,
  nameOf,
  walk,
  type ChildNode,
  type Doctype,
  type DocumentNode,
  type Encoder,
} from '@xmltab/core/xml';
import { WRITE_OPTIONS } from '../option-table.js';
import type { TreeNode } from '../tree/tree-node.js';
import { Repertoire, type Dialect } from './dialect.js';
import { HtmlDialect } from './html-dialect.js';
import { isBlank } from './layout.js';
import { XmlDialect } from './xml-dialect.js';

export interface WriteOptions {
  /** Lays elements out a line each, indented by this many spaces or by this string of blanks. */
  readonly indent?: number | string;
  /** Drops the blank space that only lays elements out. */
  readonly minify?: boolean;
  /** Whether XML starts with a declaration. By default a document does and a node does not. */
  readonly declaration?: boolean;
  /** `false` writes an empty XML element as `<a></a>` rather than `<a/>`. */
  readonly selfClose?: boolean;
  /** Characters that this encoding lacks become references. Default UTF-8. */
  readonly outEncoding?: string;
}

export type Syntax = 'xml' | 'html';

/** What a document says before its root element. */
export interface Prolog {
  readonly version: string;
  readonly standalone: boolean | undefined;
  readonly doctype: Doctype | undefined;
}

/** Pieces are joined this many at a time: millions of small strings would cost more than the text. */
const PIECES_PER_CHUNK = 8192;

/** Checks the options, and gives the encoder that they name. */
export function checkedEncoder(options: WriteOptions): Encoder {
  checkOptions(options, WRITE_OPTIONS);
  return encoderFor(options.outEncoding ?? 'utf-8');
}

export function serialize(
  node: TreeNode,
  syntax: Syntax,
  options: WriteOptions,
  prolog?: Prolog,
  encoder: Encoder = checkedEncoder(options),
): string {
  const repertoire = new Repertoire(encoder);
  const dialect =
    syntax === 'html'
      ? new HtmlDialect(repertoire, encoder.name)
      : new XmlDialect(repertoire, options.selfClose ?? true);
  const indent = indentOf(options);
  const lines: string[] = [];
  if (syntax === 'xml' && (options.declaration ?? node.kind === 'document')) {
    lines.push(declarationToText(prolog?.version ?? '1.0', encoder.name, prolog?.standalone));
  }
  if (node.kind === 'attribute' || node.kind === 'namespace') {
    const prefix = node.kind === 'namespace' ? `xmlns${node.local && ':'}` : '';
    return `${prefix}${nameOf(node)}="${repertoire.referenced(escapeAttribute(node.value))}"`;
  }
  if (node.kind !== 'document') return [...lines, subtree(node, dialect, indent)].join('\n');
  for (const child of topLevel(node, syntax, prolog?.doctype)) {
    lines.push(
      typeof child === 'string' ? repertoire.literal(child) : subtree(child, dialect, indent),
    );
  }
  // HTML would read a line break after the last tag as text of the body.
  if (syntax === 'html' && !options.indent) return lines.join('');
  return `${lines.join(options.minify ? '' : '\n')}\n`;
}

function topLevel(
  document: DocumentNode,
  syntax: Syntax,
  doctype?: Doctype,
): (ChildNode | string)[] {
  const items: (ChildNode | string)[] = childrenOf(document);
  if (!doctype) return items;
  if (syntax === 'html')
    return [doctypeToText({ ...doctype, internalSubset: undefined }), ...items];
  // XML, unlike HTML, has no public identifier without a system one.
  const systemId = doctype.systemId ?? (doctype.publicId === undefined ? undefined : '');
  const root = items.findIndex((item) => typeof item !== 'string' && item.kind === 'element');
  return items.toSpliced(
    root < 0 ? items.length : root,
    0,
    doctypeToText({ ...doctype, systemId }),
  );
}

/** One level of indentation, `null` to minify, or `undefined` to write blanks as they are. */
function indentOf({ indent, minify }: WriteOptions): string | null | undefined {
  if (indent === undefined) return minify ? null : undefined;
  if (minify)
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${set({ minify: true })} cannot be used with ${option('indent')}.`,
    );
  if (typeof indent === 'string' && /^[ \t]*$/.test(indent)) return indent;
  if (typeof indent === 'number' && Number.isInteger(indent) && indent >= 0 && indent <= 16) {
    return ' '.repeat(indent);
  }
  throw badOption('indent', 'must be a count of spaces from 0 to 16, or a tab', indent);
}

function subtree(top: ChildNode, dialect: Dialect, indent: string | null | undefined): string {
  const chunks: string[] = [];
  const pieces: string[] = [];
  const add = (piece: string): void => {
    if (pieces.push(piece) === PIECES_PER_CHUNK) chunks.push(pieces.splice(0).join(''));
  };
  // For each open element, whether its children are being laid out.
  const laidOut: boolean[] = [];
  const breakLine = (): void => {
    if (typeof indent === 'string') add(`\n${indent.repeat(laidOut.length)}`);
  };
  const enter = (node: ChildNode): boolean => {
    const isInLayout = laidOut.at(-1);
    if (isInLayout && isBlank(node)) return false;
    if (isInLayout) breakLine();
    add(node.kind === 'element' ? dialect.startTag(node) : dialect.leaf(node));
    if (node.kind !== 'element') return false;
    laidOut.push(indent !== undefined && dialect.canLayOut(node, isInLayout ?? true));
    return true;
  };
  walk(top, enter, (element) => {
    if (laidOut.pop()) breakLine();
    add(dialect.endTag(element));
  });
  return chunks.join('') + pieces.join('');
}
