import { XmltabError } from '@xmltab/core';
import {
  childrenOf,
  declarationToAttribute,
  escapeText,
  nameOf,
  stringValue,
  type ElementNode,
  type ParentNode,
} from '@xmltab/core/xml';
import type { Dialect, Leaf, Repertoire } from './dialect.js';
import { isBlank } from './layout.js';

const VOID =
  /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(script|style|xmp|iframe|noembed|noframes|plaintext)$/;
const KEEPS_SPACE = /^(pre|textarea|listing)$/;
/** Blank space beside these changes nothing on the page. */
const BLOCK = new RegExp(
  '^(html|head|body|title|base|link|meta|address|article|aside|blockquote|caption|col|colgroup|' +
    'dd|details|dialog|div|dl|dt|fieldset|figcaption|figure|footer|form|h[1-6]|header|hgroup|hr|' +
    'legend|li|main|menu|nav|ol|optgroup|option|p|pre|section|summary|table|tbody|td|tfoot|th|' +
    'thead|tr|ul)$',
);
const UNSEEN = /^(script|style|template|noscript)$/;

export class HtmlDialect implements Dialect {
  /** How many open elements show their blank space. */
  private preformatted = 0;

  constructor(
    private readonly repertoire: Repertoire,
    private readonly encoding: string,
  ) {}

  startTag(element: ElementNode): string {
    const { repertoire } = this;
    let tag = `<${repertoire.literal(nameOf(element))}`;
    for (const [name, value] of this.attributesOf(element)) {
      const escaped = escapeHtml(value).replaceAll('"', '&quot;');
      tag += ` ${repertoire.literal(name)}="${repertoire.referenced(escaped)}"`;
    }
    if (KEEPS_SPACE.test(element.local)) this.preformatted++;
    if (isRawText(element)) checkRawText(element);
    if (this.needsCharset(element)) return `${tag}><meta charset="${this.encoding}">`;
    // A parser drops the first line break of these elements.
    const first = KEEPS_SPACE.test(element.local) ? element.firstChild : undefined;
    return `${tag}>${first?.kind === 'text' && first.value.startsWith('\n') ? '\n' : ''}`;
  }

  endTag(element: ElementNode): string {
    if (KEEPS_SPACE.test(element.local)) this.preformatted--;
    return VOID.test(element.local) && !element.firstChild ? '' : `</${nameOf(element)}>`;
  }

  leaf(node: Leaf): string {
    const { repertoire } = this;
    if (node.kind === 'instruction') {
      return repertoire.literal(`<?${node.local} ${node.value.replaceAll('>', '&gt;')}>`);
    }
    if (node.kind === 'comment') {
      return repertoire.literal(`<!--${node.value.replace(/^-?(?=>)/, '$& ')}-->`);
    }
    if (isRawText(node.parent)) return repertoire.literal(node.value);
    return repertoire.referenced(escapeHtml(node.value));
  }

  canLayOut(element: ElementNode): boolean {
    if (this.preformatted > 0) return false;
    const children = childrenOf(element).filter((child) => !isBlank(child));
    return (
      children.length > 0 &&
      children.every((child) =>
        child.kind === 'element'
          ? BLOCK.test(child.local) || UNSEEN.test(child.local)
          : child.kind === 'comment',
      )
    );
  }

  /** Only UTF-8 and UTF-16 can be told from their bytes. */
  private needsCharset(head: ElementNode): boolean {
    if (head.local !== 'head' || this.encoding.startsWith('UTF-')) return false;
    return !childrenOf(head).some(
      (meta) =>
        meta.kind === 'element' &&
        meta.attributes.some(
          ({ local, value }) => local === 'charset' || /charset\s*=/i.test(value),
        ),
    );
  }

  /** A `<meta>` that names an encoding is made to name the one being written. */
  private attributesOf(element: ElementNode): (readonly [string, string])[] {
    const isMeta = element.local === 'meta';
    const isContentType = element.attributes.some(
      ({ local, value }) => local === 'http-equiv' && /^content-type$/i.test(value),
    );
    const own = element.attributes.map((attribute): [string, string] => {
      let { value } = attribute;
      if (isMeta && attribute.local === 'charset') value = this.charset(value);
      else if (isMeta && isContentType && attribute.local === 'content') {
        value = value.replace(/(?<=charset\s*=\s*)[\w:.-]+/i, (label) => this.charset(label));
      }
      return [nameOf(attribute), value];
    });
    return [...element.declarations.map(declarationToAttribute), ...own];
  }

  private charset(label: string): string {
    return label.toLowerCase() === this.encoding.toLowerCase() ? label : this.encoding;
  }
}

function escapeHtml(text: string): string {
  return escapeText(text).replaceAll('\xA0', '&nbsp;');
}

/** Inside SVG and MathML, `<style>` and `<script>` are ordinary elements. */
function isRawText(element: ParentNode | undefined): boolean {
  if (element?.kind !== 'element' || !RAW_TEXT.test(element.local)) return false;
  for (let up = element.parent; up?.kind === 'element'; up = up.parent) {
    if (up.local === 'svg' || up.local === 'math') return false;
    if (up.local === 'foreignObject') break;
  }
  return true;
}

function checkRawText(element: ElementNode): void {
  if (!new RegExp(`</${element.local}[\\s/>]`, 'i').test(stringValue(element))) return;
  throw new XmltabError(
    'UNWRITABLE_VALUE',
    `The text of a <${element.local}> holds its own end tag, which HTML cannot escape.`,
  );
}
