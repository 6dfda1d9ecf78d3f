import { XmltabError, type Notice } from '@xmltab/core';
import { counted, listed, notice } from '@xmltab/core/internal';
import {
  DEFAULT_LIMITS,
  DocumentNode,
  insertChild,
  isQualifiedName,
  TextNode,
  toLocalName,
  type ElementNode,
} from '@xmltab/core/xml';
import { declaredPrefix, type AttributeValue } from '../edit/attributes.js';
import { checkedValue } from '../edit/checks.js';
import { insert } from '../edit/content.js';
import { newElement } from '../edit/new-element.js';
import { XmlDocument } from '../nodes/xml-document.js';
import { checkDepth } from '../read/limits.js';
import { setOwn } from '../to-object/field-stats.js';
import { TEXT_KEY } from '../to-object/to-compact.js';
import { isObject } from './from-ordered.js';

export interface CompactOptions {
  /** A root element to put around the value. Default `root`, where the value has no single one. */
  readonly root?: string;
  /** The name for the members of an array that has no key. Default `item`. */
  readonly item?: string;
  /** Levels of nesting. Default 1,000. */
  readonly maxDepth?: number;
}

interface Task {
  readonly parent: ElementNode | undefined;
  readonly key: string;
  readonly value: unknown;
  /** The prefixes declared around it. */
  readonly prefixes: ReadonlySet<string>;
  /** Where it is in the value, for errors. */
  readonly path: string;
  readonly depth: number;
}

export function documentFromCompact(value: unknown, options: CompactOptions): XmlDocument {
  const { root, item = 'item', maxDepth = DEFAULT_LIMITS.maxDepth } = options;
  for (const [flag, name] of Object.entries({ root, item })) {
    if (name === undefined || isQualifiedName(name)) continue;
    const reason = `--${flag} must be an XML name, not ${JSON.stringify(name)}.`;
    throw new XmltabError('INVALID_OPTION', reason);
  }
  const [key, content] = root === undefined ? rootIn(value) : [root, value];
  const builder = new Builder(item, maxDepth);
  const element = builder.build(key, content);
  const top = new DocumentNode();
  insert(top, 'append', [element]);
  return new XmlDocument(top, { notices: builder.notices() });
}

function rootIn(value: unknown): [string, unknown] {
  const entries = isObject(value) ? Object.entries(value) : [];
  const [key = '@', content] = entries[0] ?? [];
  const isOne = !Array.isArray(content) || content.length === 1;
  if (entries.length !== 1 || /^[@#]/.test(key) || !isOne) return ['root', value];
  return [key, Array.isArray(content) ? content[0] : content];
}

class Builder {
  private readonly renamed = new Map<string, string>();
  private readonly tasks: Task[] = [];

  constructor(
    private readonly item: string,
    private readonly maxDepth: number,
  ) {}

  build(key: string, value: unknown): ElementNode {
    const prefixes = new Set(['xml']);
    const root = this.run({ parent: undefined, key, value, prefixes, path: key, depth: 1 });
    for (let task; (task = this.tasks.pop());) this.run(task);
    return root!;
  }

  notices(): Notice[] {
    if (this.renamed.size === 0) return [];
    const names = Array.from(this.renamed, ([key, name]) => `${JSON.stringify(key)} as ${name}`);
    const message = `Wrote ${counted(names.length, 'key')} that XML cannot have as a name: ${listed(names)}.`;
    const items = names.map((name) => ({ name }));
    return [notice('NAMES_CHANGED', 'altered', message, { count: names.length, items })];
  }

  private run(task: Task): ElementNode | undefined {
    try {
      if (task.key !== TEXT_KEY || !task.parent) return this.element(task);
      addText(task.parent, task.value);
      return undefined;
    } catch (error) {
      if (!(error instanceof XmltabError) || error.code !== 'INVALID_EDIT') throw error;
      throw new XmltabError('UNWRITABLE_VALUE', `At ${task.path}: ${error.reason}`);
    }
  }

  private element({ parent, key, value, prefixes, path, depth }: Task): ElementNode {
    checkDepth(depth, this.maxDepth);
    const fields = Array.isArray(value) ? [[this.item, value] as const] : fieldsOf(value);
    const attributes = fields.filter(([name, own]) => name.startsWith('@') && !isNested(own));
    const declared = attributes.flatMap(([name]) => declaredPrefix(name.slice(1)) ?? []);
    if (declared.length > 0) prefixes = new Set([...prefixes, ...declared]);
    const element = newElement(this.nameFor(key, prefixes), this.attributes(attributes, prefixes));
    if (parent) insertChild(parent, element);
    const children = fields.filter(([name, own]) => !name.startsWith('@') || isNested(own));
    // The last task is done first.
    for (const [name, own] of children.reverse()) {
      const members: unknown[] = Array.isArray(own) ? own : [own];
      for (let index = members.length - 1; index >= 0; index--) {
        const place = `${path}.${name}${members === own ? `[${index}]` : ''}`;
        const task = { parent: element, key: name, value: members[index], prefixes };
        this.tasks.push({ ...task, path: place, depth: depth + 1 });
      }
    }
    return element;
  }

  private attributes(
    fields: readonly (readonly [string, unknown])[],
    prefixes: ReadonlySet<string>,
  ): Record<string, AttributeValue> {
    const attributes: Record<string, AttributeValue> = {};
    for (const [key, value] of fields) {
      const given = key.slice(1);
      const spelled = declaredPrefix(given) === undefined ? this.nameFor(given, prefixes) : given;
      let name = spelled;
      for (let count = 2; Object.hasOwn(attributes, name); count++) name = `${spelled}_${count}`;
      if (name !== given) this.renamed.set(given, name);
      setOwn(attributes, name, textOf(value));
    }
    return attributes;
  }

  private nameFor(key: string, prefixes: ReadonlySet<string>): string {
    const colon = key.indexOf(':');
    if (isQualifiedName(key) && (colon < 0 || prefixes.has(key.slice(0, colon)))) return key;
    this.renamed.set(key, toLocalName(key));
    return toLocalName(key);
  }
}

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date);
}

function fieldsOf(value: unknown): (readonly [string, unknown])[] {
  if (!isNested(value)) return [[TEXT_KEY, value]];
  const entries =
    value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
  return entries.flatMap(([key, own]) => (own === undefined ? [] : [[String(key), own] as const]));
}

function addText(element: ElementNode, value: unknown): void {
  const text = checkedValue('text', textOf(value));
  if (text !== '') insertChild(element, new TextNode('text', text));
}

function textOf(value: unknown): string {
  if (value == null) return '';
  if (value instanceof Date) return value.toJSON() ?? '';
  if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return `${value as string}`;
  throw new XmltabError('INVALID_EDIT', `A value of type ${typeof value} cannot be text.`);
}
