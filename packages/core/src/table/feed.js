import { throwIfAborted, XmltabError } from '../error.js';
import { chunksOf } from '../xml/source.js';
/** What `recover` skips an input for. A limit or a bad option would fail the next input too. */
const UNREADABLE = [
    'READ_FAILED',
    'BAD_ARCHIVE',
    'BAD_ENCODING',
    'EMPTY_INPUT',
    'NOT_XML',
    'MALFORMED_XML',
    'UNKNOWN_ENTITY',
    'EXTERNAL_RESOURCE',
];
export function sourcesOf(input) {
    if (isSource(input))
        return { sources: [input], several: false };
    if (Array.isArray(input) && input.length > 0 && input.every(isSource)) {
        return { sources: input, several: true };
    }
    return { sources: [{ open: () => input }], several: false };
}
function isSource(input) {
    const { name, open } = (input ?? {});
    return typeof name === 'string' && typeof open === 'function';
}
/** Writes inputs to an engine in turn, and pauses after each chunk so that the caller can take its rows. */
export async function* feed(engine, sources, skipsUnreadable = sources.length > 1 && engine.settings.options.recover === true) {
    const { signal } = engine.settings.options;
    for (const source of sources) {
        if (engine.isFull)
            return;
        throwIfAborted(signal);
        engine.beginInput(source.name);
        try {
            for await (const chunk of chunksOf(source.open())) {
                throwIfAborted(signal);
                engine.write(chunk);
                yield { bytes: engine.bytes, rows: engine.rowCount };
                if (engine.isFull)
                    break;
            }
            engine.endInput();
        }
        catch (error) {
            if (!skipsUnreadable || !(error instanceof XmltabError) || !UNREADABLE.includes(error.code))
                throw error;
            engine.abandonInput(error.location?.line ?? 1);
            engine.inputNotices.push(skippedInput(source, error));
        }
    }
}
function skippedInput({ name }, { reason, location }) {
    return {
        code: 'UNREADABLE_INPUT',
        kind: 'left-out',
        message: `Skipped what could not be read of this input. ${reason}`,
        location: { ...location, file: name },
    };
}
