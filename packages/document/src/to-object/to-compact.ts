// Two passes: the first learns each path's statistics, and the second makes the objects.
import type { Notice, Scalar, SpellingOptions } from '@xmltab/core';
import { optionNotices, StartTagPrinter } from '@xmltab/core/internal';
import {
  childrenOf,
  isChild,
  isText,
  nameOf,
  walk,
  type ChildNode,
  type ElementNode,
  type RawAttribute,
} from '@xmltab/core/xml';
import { TO_OBJECT_OPTIONS } from '../option-table.js';
import type { TreeNode } from '../tree/tree-node.js';
import { trimmed } from '../tree/values.js';
import { preservesSpace } from '../write/layout.js';
import { FieldStats, setOwn, ValueTyper } from './field-stats.js';
import { noticesOf, type Losses } from './losses.js';

export type CompactValue = Scalar | CompactValue[] | { [key: string]: CompactValue };
type CompactObject = Record<string, CompactValue>;

export interface ToObjectOptions extends SpellingOptions {
  /** `false` keeps every value as text. */
  readonly types?: boolean;
  /** `false` keeps the blank space around an element's text. */
  readonly trim?: boolean;
  /** Leaves out the elements that hold no text and no attribute, however deep. */
  readonly dropEmpty?: boolean;
  /** Names of elements that are arrays even where they never repeat. */
  readonly array?: string | readonly string[];
  /** Is called for what the compact form could not keep. */
  readonly onNotice?: (notice: Notice) => void;
}

export const TEXT_KEY = '#text';

interface Frame {
  readonly name: string;
  readonly stats: FieldStats;
  readonly attributes: readonly RawAttribute[];
  readonly keepsSpace: boolean;
  object: CompactObject | undefined;
  /** The names of its child elements so far, and the latest. */
  seen: Set<string> | undefined;
  latest: string | undefined;
}

export function compactFromTree(
  nodes: readonly TreeNode[],
  options: ToObjectOptions = {},
): CompactObject[] {
  const unknown = optionNotices(options, TO_OBJECT_OPTIONS);
  const converter = new Converter(options);
  for (const node of nodes) converter.learn(node);
  const objects = nodes.map((node) => converter.convert(node));
  for (const each of [...unknown, ...noticesOf(converter.lost)]) options.onNotice?.(each);
  return objects;
}

class Converter {
  private readonly top = new FieldStats();
  private readonly typer: ValueTyper;
  private readonly arrays: Set<string>;
  readonly lost: Losses = { markup: 0, mixed: 0, order: 0, empty: 0 };

  constructor(private readonly options: ToObjectOptions) {
    this.typer = new ValueTyper(options.types ?? true, options);
    this.arrays = new Set([options.array ?? []].flat());
  }

  learn(node: TreeNode): void {
    this.visit(node, (frame, parent, text) => {
      const { name, stats } = frame;
      for (const [key, value] of frame.attributes) this.typer.note(stats.field(`@${key}`), value);
      this.typer.note(stats, text);
      if (parent.seen?.has(name) || this.arrays.has(name)) stats.repeats = true;
      if (parent.seen?.has(name) && parent.latest !== name) this.lost.order++;
      if (frame.seen && trimmed(text) !== '') this.lost.mixed++;
      parent.seen ??= new Set();
      parent.seen.add(name);
      parent.latest = name;
    });
    const count = ({ kind }: ChildNode): undefined => {
      if (kind === 'comment' || kind === 'instruction') this.lost.markup++;
    };
    for (const top of topsOf(node)) walk(top, count, () => undefined);
  }

  convert(node: TreeNode): CompactObject {
    if (node.kind !== 'element' && node.kind !== 'document') {
      return { [node.kind === 'attribute' ? `@${nameOf(node)}` : TEXT_KEY]: node.value };
    }
    return this.visit(node, (frame, parent, text) => {
      const { name, stats, attributes, object } = frame;
      if (this.options.dropEmpty && text === '' && attributes.length === 0 && !object) {
        this.lost.empty++;
        return;
      }
      const value =
        stats.fields.size > 0 ? this.objectOf(frame, text) : this.typer.read(stats, text);
      const siblings = (parent.object ??= {});
      if (!stats.repeats) setOwn<CompactValue>(siblings, name, value);
      else if (Object.hasOwn(siblings, name)) (siblings[name] as CompactValue[]).push(value);
      else setOwn<CompactValue>(siblings, name, [value]);
    });
  }

  private objectOf({ stats, attributes, object }: Frame, text: string): CompactObject {
    const own: CompactObject = {};
    for (const [key, value] of attributes) {
      own[`@${key}`] = this.typer.read(stats.field(`@${key}`), value);
    }
    if (text !== '') own[TEXT_KEY] = this.typer.read(stats, text);
    return { ...own, ...object };
  }

  /** Calls `done` at the end of each element, with its own text. Returns the outermost object. */
  private visit(
    node: TreeNode,
    done: (frame: Frame, parent: Frame, text: string) => void,
  ): CompactObject {
    const tags = new StartTagPrinter();
    const frames = [newFrame('', this.top, [], this.options.trim === false)];
    const enter = (element: ChildNode): undefined => {
      if (element.kind !== 'element') return;
      const { name, attributes } = tags.open(element);
      const { stats, keepsSpace } = frames.at(-1)!;
      const keeps = this.options.trim === false || (preservesSpace(element) ?? keepsSpace);
      frames.push(newFrame(name, stats.field(name), attributes, keeps));
    };
    const leave = (element: ElementNode): void => {
      tags.close();
      const frame = frames.pop()!;
      done(frame, frames.at(-1)!, ownText(element, frame.keepsSpace));
    };
    for (const top of topsOf(node)) walk(top, enter, leave);
    return frames[0]!.object ?? {};
  }
}

function topsOf(node: TreeNode): ChildNode[] {
  if (node.kind === 'document') return childrenOf(node);
  return isChild(node) ? [node] : [];
}

function newFrame(
  name: string,
  stats: FieldStats,
  attributes: readonly RawAttribute[],
  keepsSpace: boolean,
): Frame {
  return {
    name,
    stats,
    attributes,
    keepsSpace,
    object: undefined,
    seen: undefined,
    latest: undefined,
  };
}

/** An element's text. Where child elements split it, the pieces are joined with a space. */
function ownText(element: ElementNode, keepsSpace: boolean): string {
  const stretches = [''];
  for (let node = element.firstChild; node; node = node.next) {
    if (isText(node)) stretches[stretches.length - 1] += node.value;
    else if (node.kind === 'element') stretches.push('');
  }
  const words = stretches.map(trimmed).filter((stretch) => stretch !== '');
  return keepsSpace && (stretches.length === 1 || words.length > 0)
    ? stretches.join('')
    : words.join(' ');
}
