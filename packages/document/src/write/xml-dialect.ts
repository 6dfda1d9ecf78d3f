import { StartTagPrinter } from '@xmltab/core/internal';
import { escapeAttribute, escapeText, type ElementNode } from '@xmltab/core/xml';
import { throwUndeclared } from '../edit/binding.js';
import type { Dialect, Leaf, Repertoire } from './dialect.js';
import { hasOnlyLayout, preservesSpace } from './layout.js';

export class XmlDialect implements Dialect {
  private readonly tags = new StartTagPrinter();
  private readonly names: string[] = [];

  constructor(
    private readonly repertoire: Repertoire,
    private readonly selfClose: boolean,
  ) {}

  startTag(element: ElementNode): string {
    checkBound(element);
    element.attributes.forEach(checkBound);
    const { repertoire } = this;
    const { name, attributes } = this.tags.open(element);
    this.names.push(name);
    let tag = `<${repertoire.literal(name)}`;
    for (const [key, value] of attributes) {
      tag += ` ${repertoire.literal(key)}="${repertoire.referenced(escapeAttribute(value))}"`;
    }
    return tag + (this.isShort(element) ? '/>' : '>');
  }

  endTag(element: ElementNode): string {
    this.tags.close();
    const name = this.names.pop()!;
    return this.isShort(element) ? '' : `</${name}>`;
  }

  leaf(node: Leaf): string {
    const { repertoire } = this;
    const { value } = node;
    switch (node.kind) {
      case 'text':
        return repertoire.referenced(escapeText(value));
      case 'cdata': {
        // What a section cannot hold is written between two sections.
        const safe = value.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', outside('&#13;'));
        return `<![CDATA[${repertoire.referenced(safe, outside)}]]>`;
      }
      case 'comment':
        // Only a comment read from HTML can have these dashes.
        return `<!--${repertoire.literal(value.replace(/-(?=-|$)/g, '- '))}-->`;
      case 'instruction':
        return repertoire.literal(`<?${node.local}${value === '' ? '' : ` ${value}`}?>`);
    }
  }

  canLayOut(element: ElementNode, isParentLaidOut: boolean): boolean {
    return isParentLaidOut && !preservesSpace(element) && hasOnlyLayout(element);
  }

  private isShort(element: ElementNode): boolean {
    return this.selfClose && !element.firstChild;
  }
}

function checkBound({ prefix, uri }: { prefix: string; uri: string }): void {
  if (prefix !== '' && uri === '') throwUndeclared(prefix);
}

function outside(text: string): string {
  return `]]>${text}<![CDATA[`;
}
