import { XmltabError } from '../../error.js';
import { grouped } from '../../wording.js';
import { bytesFromText } from '../bytes/byte-buffer.js';
import { PathTree } from './path-tree.js';
import { hashName, namespaceIn, Tag } from './tag.js';
const NONE = [];
/** Enough for any real document, and a bound on one that invents a prefix for each record. */
const MOST_PREFIXES = 10_000;
/** Makes each tag once, and resolves its name to a path when it does. */
export class TagTable {
    stripNs;
    maxPaths;
    paths = new PathTree();
    /** The parent of root elements. */
    document = new Tag('', '', undefined, this.paths.root, NONE);
    tags = [this.document];
    constructor(stripNs, maxPaths) {
        this.stripNs = stripNs;
        this.maxPaths = maxPaths;
    }
    element(parent, name, declarations = NONE) {
        const key = declarations.length === 0 ? name : `${name} ${JSON.stringify(declarations)}`;
        return parent.byKey?.get(key) ?? this.add(parent, key, name, false, declarations);
    }
    attribute(element, name) {
        return element.byKey?.get(`@${name}`) ?? this.add(element, `@${name}`, name, true, NONE);
    }
    /** Starts again from the tags in `live` and their ancestors, which all get new ids. */
    keepOnly(live) {
        const kept = new Set([this.document]);
        for (const tag of live) {
            for (let up = tag; up && !kept.has(up); up = up.parent)
                kept.add(up);
        }
        this.tags = [...kept];
        this.tags.forEach((tag, id) => {
            tag.id = id;
            tag.forget();
        });
    }
    add(parent, key, name, isAttribute, declarations) {
        const colon = name.indexOf(':');
        const prefix = colon < 0 ? '' : name.slice(0, colon);
        const local = name.slice(colon + 1);
        let uri = '';
        if (!this.stripNs && (colon >= 0 || !isAttribute)) {
            if (colon === 0 || !/^[^:\d.\u00b7\u203f\u2040-][^:]*$/.test(local))
                throw badName(name);
            uri = namespaceIn(declarations, parent, prefix) ?? throwUnbound(prefix, name);
        }
        const { paths } = this;
        if (paths.nodes.length > this.maxPaths && !parent.path.find(isAttribute, uri, local)) {
            throw tooManyPaths(this.maxPaths);
        }
        for (const declared of declarations) {
            if (!paths.prefixes.has(declared.prefix) && paths.prefixes.size < MOST_PREFIXES) {
                paths.prefixes.set(declared.prefix, declared.uri);
            }
        }
        const path = paths.step(parent.path, isAttribute, uri, local || name, prefix);
        const tag = new Tag(name, prefix, parent, path, declarations);
        tag.id = this.tags.push(tag) - 1;
        (parent.byKey ??= new Map()).set(key, tag);
        if (declarations.length === 0) {
            const byHash = isAttribute
                ? (parent.attributesByHash ??= new Map())
                : (parent.childrenByHash ??= new Map());
            const hash = hashName(bytesFromText(name), 0, tag.byteLength);
            if (!byHash.has(hash))
                byHash.set(hash, tag);
        }
        return tag;
    }
}
export const STRIP_HINT = 'Use --strip-ns to ignore namespaces.';
function badName(name) {
    return new XmltabError('MALFORMED_XML', `"${name}" is not a prefix, a colon and a name.`, {
        hint: STRIP_HINT,
    });
}
function throwUnbound(prefix, name) {
    throw new XmltabError('MALFORMED_XML', `The prefix "${prefix}" of "${name}" is not declared.`, {
        hint: STRIP_HINT,
    });
}
function tooManyPaths(limit) {
    return new XmltabError('LIMIT_EXCEEDED', `The input has over ${grouped(limit)} distinct paths.`, {
        hint: 'Raise the limit with --max-paths.',
    });
}
