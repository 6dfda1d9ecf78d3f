import { expressionFor } from './expression.js';
import { filedIn, isGroupOf } from './groups.js';
import { isHeaderOf } from './headers.js';
import { areAlike, kindsIn } from './kinds.js';
import { withNamesakes } from './namesakes.js';
import { Survey } from './survey.js';
/** Only the weightiest lists are compared with each other. */
const MOST_RIVALS = 8;
const FEW_KINDS = 4;
/** What a list's weight is multiplied by if it only introduces another. */
const HEADER = 0.01;
/** The list that the sample ends in may go on for any length. */
const UNFINISHED = 20;
/** The elements that a person would call the rows. With no element read, it selects any root. */
export function detectRecords(profile, tree) {
    return rankRecords(profile, tree, 1)[0] ?? { expression: '/*', paths: [], count: 0 };
}
/** Up to `most` candidates for the rows, starting with the one that `detectRecords` gives. */
export function rankRecords(profile, tree, most = 5) {
    if (profile.elements === 0)
        return [];
    const survey = new Survey(profile);
    const candidates = [];
    const taken = new Set();
    for (const paths of choices(survey, tree.root)) {
        const ids = paths.map(({ id }) => id).join();
        if (taken.has(ids))
            continue;
        taken.add(ids);
        const count = paths.reduce((sum, path) => sum + survey.count(path), 0);
        candidates.push({ expression: expressionFor(survey, tree, paths), paths, count });
        if (candidates.length >= most)
            break;
    }
    return candidates;
}
/** The paths of each candidate, best first. */
function* choices(survey, document) {
    const kinds = rankedKindsIn(survey, document);
    const whole = survey.children(document).map((root) => unwrapped(survey, root));
    const [best] = kinds;
    if (!best || isIncidental(survey, best, document))
        yield whole;
    if (!best)
        return;
    const passed = [];
    const rows = rowsOf(survey, best, passed);
    yield pathsOf(survey, rows);
    const rest = [...kinds.slice(1, MOST_RIVALS).map((kind) => rowsOf(survey, kind, passed)), rows];
    for (const { leader } of rest.slice())
        rest.push(...kindsIn(survey, leader).slice(0, 3));
    // A few kinds that share a table may also be wanted apart.
    if (rows.paths.length <= FEW_KINDS) {
        for (const leader of rows.paths) {
            rest.push({ leader, paths: [leader], weight: survey.weight(leader) });
        }
    }
    const score = (kind) => kind.weight * breadth(survey, kind.leader);
    for (const kind of rest.concat(passed).sort((a, b) => score(b) - score(a))) {
        yield pathsOf(survey, kind);
    }
}
/** Goes down through groups to their rows. `passed` gains the groups and their other lists. */
function rowsOf(survey, kind, passed) {
    for (;;) {
        const outer = kind.leader;
        const kinds = rankedKindsIn(survey, outer);
        const filed = filedIn(survey, outer, kinds);
        const inner = filed ?? kinds[0];
        const others = kinds.filter((other) => other !== inner);
        if (!inner || isTree(survey, outer, inner.leader))
            return kind;
        if (!filed && !isGroupOf(survey, outer, inner, others))
            return kind;
        // A group says little by itself, so it ranks by what is left without its rows.
        passed.push({ ...kind, weight: survey.weight(outer) - inner.weight });
        passed.push(...others.slice(0, MOST_RIVALS));
        kind = inner;
    }
}
/** In a tree of like elements every level is rows, and `withNamesakes` gathers them. */
function isTree(survey, outer, inner) {
    return outer.local === inner.local && outer.depth > 1 && areAlike(survey, outer, inner);
}
function pathsOf(survey, { leader, paths }) {
    if (leader.depth > 1)
        return withNamesakes(survey, paths);
    // Where one file is a row, they all are.
    return survey.children(leader.parent).map((root) => unwrapped(survey, root));
}
function rankedKindsIn(survey, path) {
    const kinds = kindsIn(survey, path);
    if (kinds.length < 2)
        return kinds;
    const rivals = kinds.slice(0, MOST_RIVALS);
    const scored = rivals.map((kind) => {
        const isHeader = rivals.some((body) => body !== kind && isHeaderOf(survey, kind, body));
        const isLast = isUnfinished(survey, kind, rivals);
        const factor = (isHeader ? HEADER : 1) * (isLast ? UNFINISHED : 1);
        return { kind, score: kind.weight * breadth(survey, kind.leader) * factor };
    });
    scored.sort((a, b) => b.score - a.score);
    return scored.map(({ kind }) => kind).concat(kinds.slice(MOST_RIVALS));
}
/** Items with one or two values make a poorer table than their number suggests. */
function breadth(survey, path) {
    return Math.min(1, Math.max(1, survey.valuesEach(path)) / 3) ** 1.5;
}
/** Whether the sample ends in `kind`, which began after its rivals were over. */
function isUnfinished(survey, kind, rivals) {
    const { profile } = survey;
    let cut = profile.cutAt;
    while (cut && cut.depth > kind.leader.depth)
        cut = cut.parent;
    if (!cut || !kind.paths.includes(cut))
        return false;
    const { firstSeen } = profile.of(kind.leader);
    return rivals.every((rival) => rival === kind || profile.of(rival.leader).lastSeen < firstSeen);
}
/** Whether the best list is a mere detail of a document that is itself one record. */
function isIncidental(survey, { leader, weight }, document) {
    if (survey.profile.cutAt || leader.depth === 1)
        return false;
    const single = survey
        .contents(document)
        .lists.reduce((rest, list) => rest - survey.weight(list), survey.weight(document));
    // A collection that happens to hold one thing, in which no list stands out.
    const root = leader.steps()[0];
    const isWrapped = unwrapped(survey, root) !== root;
    if (isWrapped && weight < survey.weight(root) * 0.25 && weight < single * 2)
        return true;
    const values = survey.valuesEach(leader);
    return weight < single * (values <= 1.2 ? 1 : values <= 2.2 ? 0.4 : 0.1);
}
/** Skips the wrappers that hold one element and no value. */
function unwrapped(survey, path) {
    for (;;) {
        const [child, second] = survey.children(path);
        const hasValue = survey.profile.of(path).filled > 0 || survey.attributes(path).length > 0;
        if (!child || second || hasValue || survey.profile.repeats(child))
            return path;
        path = child;
    }
}
