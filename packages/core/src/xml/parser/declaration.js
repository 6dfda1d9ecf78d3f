import { quoted } from '../../wording.js';
import { Fault } from './fault.js';
const FIELD = /[ \t\r\n]+([a-z]+)[ \t\r\n]*=[ \t\r\n]*(?:"([^"]*)"|'([^']*)')/y;
const ORDER = ['version', 'encoding', 'standalone'];
const VALUES = [/^1\.\d+$/, /^[A-Za-z][\w.-]*$/, /^(yes|no)$/];
const EXAMPLE = 'A declaration reads <?xml version="1.0" encoding="UTF-8"?>.';
/** Whether a processing instruction's target is `xml`, in any case. */
export function isDeclaration(instruction) {
    return /^<\?xml(?:[ \t\r\n?]|$)/i.test(instruction);
}
/** Reads an XML declaration, or the text declaration of an external entity. */
export function readDeclaration(text, external = false) {
    const values = [];
    let index = '<?xml'.length;
    for (let match; (FIELD.lastIndex = index), (match = FIELD.exec(text)); index += match[0].length) {
        const field = ORDER.indexOf(match[1]);
        if (field < values.length)
            break;
        const value = match[2] ?? match[3];
        if (!VALUES[field].test(value)) {
            throw new Fault(`The XML declaration cannot have ${quoted(value)} as its ${match[1]}.`, {
                index: index + match[0].length - value.length - 1,
                hint: EXAMPLE,
            });
        }
        values[field] = value;
    }
    const [version, encoding, standalone] = values;
    const complete = external ? encoding && !standalone : version;
    if (!text.startsWith('<?xml') || !/^[ \t\r\n]*\?>$/.test(text.slice(index)) || !complete) {
        throw new Fault('The XML declaration is malformed.', { index, hint: EXAMPLE });
    }
    return {
        version: version ?? '1.0',
        encoding,
        standalone: standalone === undefined ? undefined : standalone === 'yes',
    };
}
