import { Ascii } from '../bytes/ascii.js';
import { textFromBytes } from '../bytes/byte-buffer.js';
import { encodingFromLabel, isWide } from './labels.js';
/** The most bytes that may pass before the encoding is decided. */
const SNIFFED_BYTES = 4096;
const DECLARED = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"'<>]*)["']/;
/** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 or UTF-32 text. */
export function encodingFromBytes(head) {
    const [a, b, c, d] = [head[0], head[1], head[2], head[3]];
    if (a === 0xef && b === 0xbb && c === 0xbf)
        return 'utf-8';
    if (a === 0xff && b === 0xfe)
        return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
    if (a === 0xfe && b === 0xff)
        return 'utf-16be';
    if (d === undefined)
        return undefined;
    if (a === 0 && b === 0)
        return d !== 0 && (c === 0 || c === 0xfe) ? 'utf-32be' : undefined;
    if (a === 0)
        return 'utf-16be';
    if (b === 0)
        return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
    return undefined;
}
/**
 * The encoding of an XML document by its first bytes, or `undefined` if more are needed.
 * A declaration that names no known encoding gives UTF-8, and the parser reports it.
 */
export function encodingOfXml(head, whole) {
    if (head.length < 4 && !whole)
        return undefined;
    const shown = encodingFromBytes(head);
    if (shown !== undefined)
        return shown;
    const most = Math.min(head.length, SNIFFED_BYTES);
    let start = 0;
    while (start < most && head[start] !== Ascii.Less)
        start++;
    let end = start;
    while (end < most && head[end] !== Ascii.Greater)
        end++;
    if (end === head.length && end < SNIFFED_BYTES && !whole)
        return undefined;
    if (head[start + 1] !== Ascii.Question)
        return 'utf-8';
    const label = DECLARED.exec(textFromBytes(head, start, end))?.[1];
    const declared = label === undefined ? undefined : encodingFromLabel(label);
    // A declaration that can be read one byte at a time is not in UTF-16, whatever it says.
    return declared === undefined || isWide(declared) ? 'utf-8' : declared;
}
