import { hashValue } from '../profile/value-sample.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
import { isRegular } from './cells.js';
import { distinctValues } from './survey.js';
/** A list of settings or codes at the head of a document is no longer than this. */
const LONGEST_HEADER = 300;
/** How many paths of a list are searched for signs of a schema. */
const MOST_PATHS = 400;
/** Whether the list `kind` only introduces `body`, which comes after it. */
export function isHeaderOf(survey, kind, body) {
    const head = survey.profile.of(kind.leader);
    if (head.lastSeen > survey.profile.of(body.leader).firstSeen)
        return false;
    if (head.count > LONGEST_HEADER)
        return namesFieldsOf(survey, kind.leader, body.leader);
    return (listsSettings(survey, kind.leader, body.leader) ||
        listsColumnsOf(survey, kind.leader, body.leader) ||
        namesFieldsOf(survey, kind.leader, body.leader));
}
/** Pairs of a key and a value, set apart in an element of their own, before fuller records. */
function listsSettings(survey, list, body) {
    if (list.parent === body.parent || survey.children(list.parent).length > 1)
        return false;
    const { fields, lists } = survey.contents(list);
    const varied = fields.filter((field) => distinctValues(field) > 2);
    if (lists.length > 0 || survey.width(list, varied) > 2)
        return false;
    return survey.width(body) >= Math.max(3, survey.width(list, fields) + 0.5);
}
/** One item for each cell of a row of `body`. */
function listsColumnsOf(survey, list, body) {
    return survey.contents(body).lists.some((path) => {
        const cells = survey.profile.of(path);
        return cells.most === survey.count(list) && isRegular(cells) && survey.textsEach(path) <= 1;
    });
}
/** An inline schema: its values are the names of the elements and attributes of `body`. */
function namesFieldsOf(survey, list, body) {
    const names = new Set(pathsFrom(body).map(({ local }) => hashName(local)));
    return pathsFrom(list).some((path) => {
        const { sample } = survey.profile.of(path);
        const named = sample && sample.distinct <= 50 * names.size ? sample.countAmong(names) : 0;
        return named >= 2 && named >= names.size * 0.6;
    });
}
function pathsFrom(top) {
    const paths = [top];
    for (let at = 0; at < paths.length && paths.length < MOST_PATHS; at++) {
        const { attributes, children } = paths[at];
        paths.push(...attributes.slice(0, MOST_PATHS), ...children.slice(0, MOST_PATHS));
    }
    return paths;
}
function hashName(name) {
    const bytes = bytesFromText(name);
    return hashValue(bytes, 0, bytes.length);
}
