import { XmltabError } from '../../error.js';
import { shellWord } from '../../wording.js';
import { XML_NAMESPACE } from '../namespaces.js';
import { isText } from '../tree/node.js';
/** Compiles node tests, and finds the namespaces of their prefixes as late as it can. */
export class Names {
    options;
    unresolved = new Map();
    constructor(options) {
        this.options = options;
    }
    matcher(axis, test) {
        switch (test.kind) {
            case 'node':
                return () => true;
            case 'text':
                return isText;
            case 'comment':
                return (node) => node.kind === 'comment';
            case 'instruction':
                return (node) => node.kind === 'instruction' && (test.target ?? node.local) === node.local;
            case 'name':
                return this.nameMatcher(axis, test.prefix, test.local);
        }
    }
    /** Looks up the prefixes that are still unknown. With `insist`, one that stays so is an error. */
    resolve(insist) {
        if (this.unresolved.size === 0)
            return;
        for (const [prefix, binding] of this.unresolved) {
            binding.uri = prefix === 'xml' ? XML_NAMESPACE : this.options.namespaces?.(prefix);
            if (binding.uri !== undefined)
                this.unresolved.delete(prefix);
            else if (insist)
                throw unknownPrefix(prefix);
        }
    }
    nameMatcher(axis, prefix, local) {
        const kind = axis === 'attribute' || axis === 'namespace' ? axis : 'element';
        const hasName = local === '*'
            ? (node) => node.kind === kind
            : (node) => node.kind === kind && node.local === local;
        const { looseNames, ignorePrefixes } = this.options;
        const anyNamespace = prefix === '' && (looseNames || local === '*' || kind === 'namespace');
        if (ignorePrefixes || anyNamespace)
            return hasName;
        const binding = this.unresolved.get(prefix) ?? { uri: prefix === '' ? '' : undefined };
        if (prefix !== '')
            this.unresolved.set(prefix, binding);
        if (kind === 'namespace')
            return () => false;
        return (node) => hasName(node) && node.uri === binding.uri;
    }
}
function unknownPrefix(prefix) {
    return new XmltabError('INVALID_XPATH', `The prefix "${prefix}" in the XPath is not declared.`, {
        hint: `Give its namespace with --ns ${shellWord(`${prefix}=URI`)}.`,
    });
}
