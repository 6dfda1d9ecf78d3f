import { counted, fitText, grouped, padText, terminalText, textWidth } from '@xmltab/core/internal';
import { Branches, dimmer } from './branches.js';
import type { TreeNode } from './get-tree.js';

/** Names give way to the other columns until an example has this much room. */
const ROOM_FOR_EXAMPLE = 14;
/** In less room than this, an example says nothing. */
const SHORTEST_EXAMPLE = 5;
const GAP = '  ';

export interface Drawing {
  readonly plain: boolean;
  readonly width: number;
  readonly color: boolean;
  readonly header: boolean;
  /** Whether the tops are named by their paths, as they are not the roots. */
  readonly showsPaths: boolean;
}

interface Line {
  readonly branch: string;
  readonly label: string;
  readonly node: TreeNode;
}

/** A line for each path: its name, its count, and its type, fill rate and an example. */
export function* drawTree(tops: readonly TreeNode[], drawing: Drawing): Generator<string> {
  const dim = dimmer(drawing.color);
  const lines = linesOf(tops, drawing);
  if (drawing.plain) {
    for (const { branch, label } of lines) yield dim(branch) + label;
    return;
  }
  const widest = (least: number, width: (line: Line) => number): number =>
    lines.reduce((most, line) => Math.max(most, width(line)), least);
  const countWidth = widest(drawing.header ? 5 : 1, ({ node }) => grouped(node.count).length);
  const typeWidth = widest(5, ({ node }) => (node.values ? typeOf(node).length : 0));
  const roomForNames = drawing.width - countWidth - typeWidth - 4 - 4 * GAP.length;
  const countEnd =
    GAP.length +
    countWidth +
    widest(0, (line) => (nameWidth(line) <= roomForNames - ROOM_FOR_EXAMPLE ? nameWidth(line) : 0));

  if (drawing.header) {
    yield dim(
      ['count'.padStart(countEnd), padText('type', typeWidth), 'fill', 'example'].join(GAP),
    );
  }
  for (const line of lines) {
    const { branch, label, node } = line;
    // A long name pushes the rest of its line to the right.
    const count = GAP + grouped(node.count).padStart(countEnd - nameWidth(line) - GAP.length);
    const room = drawing.width - nameWidth(line) - count.length - GAP.length;
    const facts = factsOf(node, typeWidth, room);
    const rest = room - facts.length - GAP.length;
    const example = rest >= SHORTEST_EXAMPLE ? fitText(exampleOf(node), rest) : '';
    yield dim(branch) + label + count + (facts && GAP + dim(facts)) + (example && GAP + example);
  }
}

function linesOf(tops: readonly TreeNode[], { plain, showsPaths }: Drawing): Line[] {
  const lines: Line[] = [];
  const branches = new Branches();
  const stack: { node: TreeNode; label: string; depth: number; isLast: boolean }[] = [];
  const push = (nodes: readonly TreeNode[], labels: string[], depth: number): void => {
    for (let at = nodes.length - 1; at >= 0; at--) {
      const label = terminalText(labels[at]!);
      stack.push({ node: nodes[at]!, label, depth, isLast: at === nodes.length - 1 });
    }
  };
  push(tops, showsPaths ? tops.map(({ path }) => path) : labelsOf(tops, ''), 0);
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { node, label, depth, isLast } = next;
    lines.push({ branch: branches.before(depth, isLast), label, node });
    const attributes = plain ? [] : node.attributes;
    const labels = labelsOf(attributes, '@').concat(labelsOf(node.children, ''));
    push(attributes.concat(node.children), labels, depth + 1);
  }
  return lines;
}

/** Siblings that are written alike are told apart by their namespaces. */
function labelsOf(siblings: readonly TreeNode[], mark: string): string[] {
  const uses = new Map<string, number>();
  for (const { name } of siblings) uses.set(name, (uses.get(name) ?? 0) + 1);
  return siblings.map(({ name, namespace }) =>
    uses.get(name)! > 1 && namespace ? `${mark}${name} {${namespace}}` : mark + name,
  );
}

function nameWidth({ branch, label }: Line): number {
  return branch.length + textWidth(label);
}

/** The type and fill rate. Where a long name leaves no room, a fill rate of 100% goes unsaid. */
function factsOf(node: TreeNode, typeWidth: number, room: number): string {
  if (!node.values) return noteOn(node);
  const facts = padText(typeOf(node), typeWidth) + GAP + fillOf(node);
  return facts.length > room && node.values.fill === 1 ? typeOf(node) : facts;
}

function typeOf({ values, maxPerParent }: TreeNode): string {
  return values!.type + (maxPerParent > 1 ? '[]' : '');
}

/** Only all is 100%, and only nothing is 0%. */
function fillOf({ values }: TreeNode): string {
  const percent = values!.fill * 100;
  if (percent < 1) return ' <1%';
  return `${percent < 100 ? Math.min(99, Math.round(percent)) : 100}%`.padStart(4);
}

function exampleOf({ values, hidden }: TreeNode): string {
  if (!values) return '';
  if (values.example === undefined || hidden) return '(text and elements)';
  return terminalText(values.example.replace(/[ \t\r\n]+/g, ' ').trim());
}

/** What there is to say of a path that has no value. */
function noteOn({ count, maxPerParent, hidden, attributes, children }: TreeNode): string {
  const notes: string[] = [];
  if (maxPerParent > 1) {
    notes.push(maxPerParent < count ? `repeats, up to ${grouped(maxPerParent)} each` : 'repeats');
  }
  if (hidden) notes.push(`${counted(hidden, 'path')} below`);
  else if (attributes.length + children.length === 0) notes.push('empty');
  return notes.join(', ');
}
