import { XmltabError } from '../../error.js';
import { Token } from '../tape/token.js';
import { TagSpeller } from './start-tag.js';
import { childrenOf, walk } from './walk.js';
/** The nodes of a `ParsedXml` or of an array of them; `undefined` for any other input. */
export function nodesOf(input) {
    if (Array.isArray(input)) {
        if (input.length === 0 || !input.every(isParsed))
            return undefined;
        return input.flatMap((item) => item['~nodes']());
    }
    return isParsed(input) ? [...input['~nodes']()] : undefined;
}
function isParsed(input) {
    return typeof input === 'object' && input !== null && '~nodes' in input;
}
/** Replays documents and elements onto a tape, each element as a root with its namespaces. */
export function writeNodes(tape, nodes) {
    for (const node of nodes) {
        if (node.kind === 'element')
            writeSubtree(tape, node);
        else if (node.kind === 'document')
            for (const top of childrenOf(node))
                writeSubtree(tape, top);
        else {
            throw new XmltabError('INVALID_OPTION', `The input must hold documents or elements, but has a node of type "${node.kind}".`, { hint: 'Select the elements that hold those nodes.' });
        }
    }
}
function writeSubtree(tape, top) {
    const speller = new TagSpeller();
    const enter = (node) => {
        if (node.kind === 'element') {
            const { name, attributes } = speller.open(node);
            tape.open(name, attributes);
        }
        else if (node.kind === 'text')
            tape.text(node.value);
        else if (node.kind === 'instruction') {
            tape.markup(Token.Instruction, `${node.local} ${node.value}`);
        }
        else
            tape.markup(node.kind === 'cdata' ? Token.CData : Token.Comment, node.value);
    };
    walk(top, enter, () => {
        speller.close();
        tape.close();
    });
}
