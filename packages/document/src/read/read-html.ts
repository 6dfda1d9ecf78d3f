import type { Notice } from '@xmltab/core';
import { counted, notice, optionNotices } from '@xmltab/core/internal';
import {
  DEFAULT_LIMITS,
  DocumentNode,
  insertChild,
  TextNode,
  withoutForbiddenCharacters,
  type BuildHooks,
  type ElementNode,
} from '@xmltab/core/xml';
import { defaultTreeAdapter, parse, type DefaultTreeAdapterTypes as Html } from 'parse5';
import { htmlDoctype } from '../edit/doctype.js';
import { XmlDocument } from '../nodes/xml-document.js';
import { HTML_OPTIONS } from '../option-table.js';
import type { ExternalOptions } from './external.js';
import { htmlElement } from './html-element.js';
import { decodeHtml } from './html-encoding.js';
import type { InputFacts } from './input.js';
import { checkDepth } from './limits.js';
import { checkedInput } from './read-xml.js';
import { hooksFor, type TreeOptions } from './tree-hooks.js';

export interface ReadHtmlOptions
  extends Omit<TreeOptions, 'keepCdata'>, Pick<ExternalOptions, 'url' | 'file'> {
  /** Overrides the byte-order mark, the server and `<meta charset>`. */
  readonly encoding?: string;
  /** Levels of nesting. Default 1,000. */
  readonly maxDepth?: number;
}

/** Parses HTML as a browser does. Names are in no namespace, so `//li` finds them. */
export function readHtml(input: string | Uint8Array, options: ReadHtmlOptions = {}): XmlDocument {
  return documentFromHtml(checkedInput(input, 'readHtml', 'loadHtml'), options, { notices: [] });
}

export function documentFromHtml(
  input: string | Uint8Array,
  options: ReadHtmlOptions,
  facts: InputFacts,
): XmlDocument {
  const unknown = optionNotices(options, HTML_OPTIONS);
  const { url, file = url, maxDepth = DEFAULT_LIMITS.maxDepth } = options;
  const { text, encoding, notices } =
    typeof input === 'string'
      ? { text: input.replace(/^\uFEFF/, ''), encoding: undefined, notices: [] }
      : decodeHtml(input, options.encoding, facts, file);
  const page = parsePage(text, maxDepth, file);
  const top = new DocumentNode();
  const document = new XmlDocument(top, { url, isHtml: true, encoding });
  const converter = new Converter(hooksFor(options));
  converter.convert(page, top);
  const type = page.childNodes.find((node) => defaultTreeAdapter.isDocumentTypeNode(node));
  return XmlDocument.complete(document, {
    doctype: type?.name ? htmlDoctype(type) : undefined,
    notices: [...unknown, ...facts.notices, ...notices, ...converter.notices(file)],
  });
}

/** The parser's time grows with the square of the depth, so the limit is checked as it goes. */
function parsePage(text: string, maxDepth: number, file: string | undefined): Html.Document {
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush: () => checkDepth(++depth, maxDepth, file),
    onItemPop: () => void depth--,
  };
  // With scripts off, what is in <noscript> is elements rather than text.
  return parse(text, { treeAdapter, scriptingEnabled: false });
}

class Converter {
  private replaced = 0;

  constructor(private readonly hooks: BuildHooks) {}

  convert(page: Html.Document, top: DocumentNode): void {
    const open: [DocumentNode | ElementNode, Iterator<Html.ChildNode>][] = [
      [top, page.childNodes.values()],
    ];
    for (let frame; (frame = open.at(-1));) {
      const [parent, rest] = frame;
      const node = rest.next().value as Html.ChildNode | undefined;
      if (!node) {
        open.pop();
        if (parent.kind === 'element') this.hooks.onClose?.(parent);
      } else if ('tagName' in node) {
        const element = this.element(node);
        insertChild(parent, element);
        this.hooks.onOpen?.(element, 0);
        open.push([element, ('content' in node ? node.content : node).childNodes.values()]);
      } else if (node.nodeName !== '#documentType') {
        const isText = node.nodeName === '#text';
        const leaf = new TextNode(
          isText ? 'text' : 'comment',
          this.clean(isText ? node.value : node.data),
        );
        insertChild(parent, leaf);
        this.hooks.onLeaf?.(leaf);
      }
    }
  }

  notices(file: string | undefined): Notice[] {
    const count = this.replaced;
    const message = `Characters that XML cannot hold became U+FFFD in ${counted(count, 'value')}.`;
    const details = { count, location: { file } };
    return count === 0 ? [] : [notice('CHARACTERS_REPLACED', 'altered', message, details)];
  }

  private element({ tagName, attrs }: Html.Element): ElementNode {
    const attributes = attrs.map(
      ({ prefix, name, value }) =>
        [prefix ? `${prefix}:${name}` : name, this.clean(value)] as const,
    );
    return htmlElement(tagName, attributes);
  }

  /** A form feed is a blank in HTML, but no character at all in XML. */
  private clean(value: string): string {
    const text = value.replaceAll('\f', ' ');
    const clean = withoutForbiddenCharacters(text);
    if (clean !== text) this.replaced++;
    return clean;
  }
}
