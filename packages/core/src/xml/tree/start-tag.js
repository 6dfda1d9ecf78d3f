import { XML_NAMESPACE } from '../namespaces.js';
import { isLocalName, toLocalName } from './characters.js';
/** The namespace of each prefix in scope at `node`, innermost first, without `xml`. */
export function namespacesInScope(node) {
    const scope = new Map();
    for (let up = node; up; up = up.parent) {
        if (up.kind !== 'element')
            continue;
        for (const { prefix, uri } of up.declarations)
            if (!scope.has(prefix))
                scope.set(prefix, uri);
    }
    if (scope.get('') === '')
        scope.delete('');
    scope.delete('xml');
    return scope;
}
export function declarationToAttribute({ prefix, uri }) {
    return [prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri];
}
/**
 * Spells the start tags of a subtree so that each name reads back in its own namespace, wherever
 * the nodes came from. The first tag repeats the declarations in scope around it. Names that only
 * HTML allows are made into XML names.
 */
export class TagSpeller {
    scope = new Map([
        ['', ''],
        ['xml', XML_NAMESPACE],
    ]);
    /** For each open element, what its declarations hid. */
    hidden = [];
    validNames = new Set();
    declared;
    open(element) {
        this.declared = undefined;
        this.hidden.push(undefined);
        for (const { prefix, uri } of element.declarations)
            this.declare(prefix, uri);
        if (this.hidden.length === 1) {
            for (const [prefix, uri] of namespacesInScope(element))
                this.declare(prefix, uri);
        }
        const prefix = element.uri === '' ? '' : element.prefix;
        if (this.scope.get(prefix) !== element.uri)
            this.declare(prefix, element.uri);
        const name = this.spell(prefix, element.local);
        const attributes = this.attributesOf(element, prefix);
        return { name, attributes: [...this.declarations(), ...attributes] };
    }
    close() {
        for (const [prefix, uri] of this.hidden.pop() ?? []) {
            if (uri === undefined)
                this.scope.delete(prefix);
            else
                this.scope.set(prefix, uri);
        }
    }
    declarations() {
        if (!this.declared)
            return [];
        return Array.from(this.declared, ([prefix, uri]) => declarationToAttribute({ prefix, uri }));
    }
    attributesOf({ attributes }, ownPrefix) {
        if (attributes.length === 0)
            return [];
        const prefixes = new Set([ownPrefix]);
        const names = new Set();
        return attributes.filter(isData).map((attribute) => {
            const spelled = this.spell(this.prefixFor(attribute, prefixes), attribute.local);
            let name = spelled;
            for (let count = 2; names.has(name); count++)
                name = `${spelled}_${count}`;
            names.add(name);
            return [name, attribute.value];
        });
    }
    /** `used` holds the prefixes that this tag already depends on, which must keep their meaning. */
    prefixFor({ prefix, uri }, used) {
        if (uri === '')
            return '';
        if (uri === XML_NAMESPACE)
            return 'xml';
        for (let count = 1; prefix === '' || this.scope.get(prefix) !== uri; count++) {
            if (prefix === '' || used.has(prefix) || this.declared?.has(prefix))
                prefix = `ns${count}`;
            else
                this.declare(prefix, uri);
        }
        used.add(prefix);
        return prefix;
    }
    spell(prefix, local) {
        if (!this.validNames.has(local)) {
            if (isLocalName(local))
                this.validNames.add(local);
            else
                local = toLocalName(local);
        }
        return prefix === '' ? local : `${prefix}:${local}`;
    }
    declare(prefix, uri) {
        const hidden = (this.hidden[this.hidden.length - 1] ??= new Map());
        if (!hidden.has(prefix))
            hidden.set(prefix, this.scope.get(prefix));
        this.scope.set(prefix, uri);
        (this.declared ??= new Map()).set(prefix, uri);
    }
}
/** HTML has `xmlns` as an attribute that means nothing. In XML it would move the element. */
function isData({ local, uri }) {
    return uri !== '' || (local !== 'xmlns' && !local.startsWith('xmlns:'));
}
