/* A record's fingerprint is a hash of its values, the same in the original and in an unedited row. */
import type { TableOptions } from '@xmltab/core';
import type { Step } from '@xmltab/core/engine';
import {
  Bits,
  childrenOf,
  elementFromTape,
  FIRST_TOKEN,
  Slot,
  stringValue,
  Token,
  type AttributeNode,
  type ElementNode,
} from '@xmltab/core/xml';
import { comparable } from '../cells/spelling.js';
import { hashOf, textsIn, type Values } from '../cells/value.js';
import { isContext, type Field, type Plan } from '../plan/plan.js';
import { RecordPass } from './record-pass.js';

type Node = ElementNode | AttributeNode;

export function fingerprintOfRow({ fields }: Plan, values: Values): number {
  return fingerprintOf(fields, (_, at) => textsIn(values[at]!));
}

/** Takes the fingerprint of each record of the original. */
export class Fingerprints extends RecordPass {
  readonly all: number[] = [];

  constructor(
    options: TableOptions,
    private readonly plan: Plan,
  ) {
    super(options, plan.options!.records!, false);
  }

  protected read(end: number): number {
    const { tape } = this;
    for (let at = FIRST_TOKEN; at < end; at += Slot.Size) {
      if (tape.kindAt(at) !== Token.Open || (tape.tokens[at]! & Bits.Marked) === 0) continue;
      if (tape.closeOf(at) === 0) return at;
      const record = elementFromTape(tape, at);
      const textsOf = ({ steps }: Field): string[] =>
        steps
          .reduce<Node[]>((nodes, step) => nodes.flatMap((it) => follow(it, step)), [record])
          .map(leafText);
      this.all.push(fingerprintOf(this.plan.fields, textsOf));
    }
    return end;
  }
}

function fingerprintOf(
  fields: readonly Field[],
  textsOf: (field: Field, at: number) => string[],
): number {
  const parts = fields.map((field, at) => {
    if (field.isLabel || isContext(field) || field.column?.content) return '';
    return textsOf(field, at)
      .map((text) => comparable(text, field.column))
      .filter(Boolean)
      .join('\0');
  });
  return hashOf(parts.join('\x01'));
}

function follow(node: Node, { axis, local, uri, key }: Step): Node[] {
  if (node.kind === 'attribute') return [];
  const nodes: readonly Node[] =
    axis === 'attribute' ? node.attributes : axis === 'self' ? [node] : elementsIn(node);
  const hasKey = (each: Node): boolean =>
    !key || follow(each, key.step).some((it) => stringValue(it).trim() === key.value.trim());
  return nodes.filter((each) => each.local === local && each.uri === uri && hasKey(each));
}

function elementsIn(element: ElementNode): ElementNode[] {
  return childrenOf(element).filter((child) => child.kind === 'element');
}

function leafText(node: Node): string {
  return node.kind === 'element' && elementsIn(node).length > 0 ? '' : stringValue(node);
}
