import { listed, quoted } from '../../wording.js';
import { faultFrom } from '../parser/fault.js';
import { withLineFeeds } from '../parser/grammar.js';
import { externalId } from './declarations.js';
import { externalText } from './external.js';
import { SubsetReader } from './subset-reader.js';
const EXTERNAL = 'the external DTD';
/** Reads a whole `<!DOCTYPE …>`, or `''` for none, and then any external subset on offer. */
export function readDtd(text, given, context) {
    const declarations = {
        entities: new Map(),
        parameterEntities: new Map(),
        elements: new Map(),
        attributes: new Map(),
        notations: new Map(),
    };
    const reader = new SubsetReader(text, declarations, context, given !== undefined);
    let head;
    try {
        const id = text === '' ? undefined : readStart(reader);
        const content = given ?? resolved(id, context);
        reader.entities.partial = content === undefined && id?.systemId !== undefined;
        head = id && { ...id, internalSubset: readInternalSubset(reader) };
        if (content !== undefined) {
            const subset = externalText(content, EXTERNAL, given !== undefined);
            readExternalSubset(reader, subset, id?.systemId);
        }
    }
    catch (error) {
        const fault = reader.cursor.located(faultFrom(error));
        if (!context.reporter.recovers || fault.fatal)
            throw fault;
        context.reporter.recovered(fault, 'The rest of the DTD was skipped.', 'left-out');
    }
    if (reader.unread.size > 0)
        noteUnread([...reader.unread], context);
    const doctype = head && { ...head, ...declarations };
    return { doctype, declarations, partial: reader.entities.partial };
}
function readStart({ cursor }) {
    cursor.expect('<!DOCTYPE');
    cursor.requireSpace();
    const name = cursor.name();
    const hasId = cursor.space() && (cursor.sees('SYSTEM') || cursor.sees('PUBLIC'));
    return { name, ...(hasId ? externalId(cursor) : { publicId: undefined, systemId: undefined }) };
}
function resolved(id, context) {
    if (id?.systemId === undefined)
        return undefined;
    return context.resolve?.({ publicId: id.publicId, systemId: id.systemId, base: undefined });
}
function readInternalSubset(reader) {
    const { cursor } = reader;
    const { frame } = cursor;
    let subset;
    cursor.blank();
    if (cursor.take('[')) {
        const start = frame.index;
        reader.read();
        subset = withLineFeeds(frame.text.slice(start, frame.index));
        cursor.expect(']');
        cursor.blank();
    }
    cursor.expect('>');
    if (!cursor.atEnd)
        throw cursor.expected('the end of the DOCTYPE');
    return subset;
}
function readExternalSubset(reader, text, base) {
    reader.cursor.frame.index = 0;
    reader.cursor.push({ text, index: 0, label: EXTERNAL, external: true, base });
    reader.read();
}
function noteUnread(files, { reporter }) {
    reporter.note({
        code: 'DTD_PARTS_NOT_READ',
        kind: 'info',
        message: `The DTD refers to other files, which were not read: ${listed(files.map((file) => quoted(file)))}.`,
        hint: 'If they declare entities or defaults, join them into the file given to --dtd.',
        items: files.map((name) => ({ name })),
    });
}
