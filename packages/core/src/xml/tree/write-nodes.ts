import { XmltabError } from '../../error.js';
import type { Tape } from '../tape/tape.js';
import { Token } from '../tape/token.js';
import type { ChildNode, XmlNode } from './node.js';
import { StartTagPrinter } from './start-tag.js';
import { childrenOf, walk } from './walk.js';

/**
 * A document, node or node set from `@xmltab/document`. The key is a string because the ESM and
 * CJS builds would each declare a symbol of their own to a type checker.
 */
export interface ParsedXml {
  /** Hands the underlying nodes to the other xmltab packages. */
  '~nodes'(): readonly unknown[];
}

/** The nodes of a `ParsedXml` or of an array of them; `undefined` for any other input. */
export function nodesOf(input: unknown): XmlNode[] | undefined {
  if (Array.isArray(input)) {
    if (input.length === 0 || !input.every(isParsed)) return undefined;
    return input.flatMap((item) => item['~nodes']()) as XmlNode[];
  }
  return isParsed(input) ? ([...input['~nodes']()] as XmlNode[]) : undefined;
}

function isParsed(input: unknown): input is ParsedXml {
  return typeof input === 'object' && input !== null && '~nodes' in input;
}

/** Replays documents and elements onto a tape, each element as a root with its namespaces. */
export function writeNodes(tape: Tape, nodes: readonly XmlNode[]): void {
  for (const node of nodes) {
    if (node.kind === 'element') writeSubtree(tape, node);
    else if (node.kind === 'document') for (const top of childrenOf(node)) writeSubtree(tape, top);
    else {
      throw new XmltabError(
        'INVALID_OPTION',
        `The input must hold documents or elements, but has a node of type "${node.kind}".`,
        { hint: 'Select the elements that hold those nodes.' },
      );
    }
  }
}

function writeSubtree(tape: Tape, top: ChildNode): void {
  const tags = new StartTagPrinter();
  const enter = (node: ChildNode): undefined => {
    if (node.kind === 'element') {
      const { name, attributes } = tags.open(node);
      tape.open(name, attributes);
    } else if (node.kind === 'text') tape.text(node.value);
    else if (node.kind === 'instruction') {
      tape.markup(Token.Instruction, `${node.local} ${node.value}`);
    } else tape.markup(node.kind === 'cdata' ? Token.CData : Token.Comment, node.value);
  };
  walk(top, enter, () => {
    tags.close();
    tape.close();
  });
}
