import { operandsOf } from '../xml/xpath/analysis.js';
/** How much of a document an expression on an element looks at. A set of these. */
export var Reach;
(function (Reach) {
    /** Only the element's name, so the result holds for every element at its path. */
    Reach[Reach["Name"] = 0] = "Name";
    Reach[Reach["Attributes"] = 1] = "Attributes";
    /** Its ancestors' names and attributes. */
    Reach[Reach["Ancestors"] = 2] = "Ancestors";
    Reach[Reach["Content"] = 4] = "Content";
    /** Anything else, which takes the whole document. */
    Reach[Reach["Document"] = 8] = "Document";
})(Reach || (Reach = {}));
const READS_CONTEXT = ['string', 'number', 'string-length', 'normalize-space'];
const READS_NO_TEXT = ['not', 'boolean', 'count', 'local-name', 'name', 'namespace-uri'];
/** The `Reach` of an expression. `asText` says that the text of the nodes it selects is read. */
export function reachOf(expr, asText, place = 'self') {
    if (expr.kind === 'path') {
        if (expr.start !== 'context')
            return Reach.Document;
        let reach = Reach.Name;
        for (const { axis, predicates } of expr.steps) {
            const [next, needed] = move(place, axis);
            place = next;
            reach |= needed;
            for (const predicate of predicates)
                reach |= reachOf(predicate, false, place);
        }
        return reach | (asText ? textReach(place) : 0);
    }
    if (expr.kind === 'filter') {
        // Its predicates see whatever the primary selected, which is known only if that stays inside.
        const reach = expr.predicates.reduce((all, predicate) => all | reachOf(predicate, false, place), reachOf(expr.primary, true, place));
        return reach & Reach.Ancestors ? Reach.Document : reach;
    }
    let reach = Reach.Name;
    let operandsAsText = expr.kind === 'union' ? asText : expr.kind !== 'and' && expr.kind !== 'or';
    if (expr.kind === 'call') {
        operandsAsText = !READS_NO_TEXT.includes(expr.name);
        if (expr.name === 'id')
            reach = Reach.Document;
        else if (expr.name === 'lang')
            reach = Reach.Ancestors;
        else if (expr.name === 'name')
            reach = Reach.Attributes;
        else if (expr.args.length === 0 && READS_CONTEXT.includes(expr.name))
            reach = textReach(place);
    }
    return operandsOf(expr).reduce((all, part) => all | reachOf(part, operandsAsText, place), reach);
}
function textReach(place) {
    if (place === 'above')
        return Reach.Document;
    return place === 'attribute' ? Reach.Attributes : Reach.Content;
}
function move(from, axis) {
    switch (axis) {
        case 'self':
            return [from, Reach.Name];
        case 'attribute':
            return ['attribute', Reach.Attributes];
        case 'namespace':
            return ['attribute', Reach.Ancestors];
        case 'parent':
        case 'ancestor':
        case 'ancestor-or-self':
            return ['above', Reach.Ancestors];
        case 'child':
        case 'descendant':
            return ['inside', from === 'above' ? Reach.Document : Reach.Content];
        case 'descendant-or-self':
            return [from, from === 'above' ? Reach.Document : Reach.Content];
        case 'following-sibling':
        case 'preceding-sibling':
            return [from, from === 'inside' ? Reach.Content : Reach.Document];
        default:
            return [from, Reach.Document];
    }
}
