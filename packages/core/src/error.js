const BRAND = Symbol.for('xmltab.error');
/** The one error that every package throws for bad input, bad options and failed I/O. */
export class XmltabError extends Error {
    name = 'XmltabError';
    code;
    /** The cause alone. `message` puts the location before it. */
    reason;
    location;
    excerpt;
    hint;
    constructor(code, reason, details = {}) {
        const place = locationToText(details.location);
        super(place ? `${place}: ${reason}` : reason, 'cause' in details ? details : undefined);
        this.code = code;
        this.reason = reason;
        this.location = details.location;
        this.excerpt = details.excerpt;
        this.hint = details.hint;
        Object.defineProperty(this, BRAND, { value: true });
    }
    /** Holds for errors from another copy of this package too, such as its CJS build. */
    static [Symbol.hasInstance](value) {
        return typeof value === 'object' && value !== null && BRAND in value;
    }
}
/** `data.xml:3:14`, or `line 3, column 14` for an input with no name. */
export function locationToText({ file, line, column } = {}) {
    if (line === undefined)
        return file ?? '';
    if (file !== undefined)
        return `${file}:${line}${column === undefined ? '' : `:${column}`}`;
    return `line ${line}${column === undefined ? '' : `, column ${column}`}`;
}
/** Throws once `signal` has fired. Long calls check it between chunks. */
export function throwIfAborted(signal) {
    if (signal?.aborted) {
        throw new XmltabError('ABORTED', 'The run was cancelled.', { cause: signal.reason });
    }
}
