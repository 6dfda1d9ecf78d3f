import { sequenceLengthAt } from './utf8.js';
/**
 * Watches input that is declared to be in a code page for signs that it is really UTF-8. Text in
 * a code page almost never passes for UTF-8, so this is over at its first accented letter.
 */
export class Utf8Watch {
    possible = true;
    seen = false;
    /** The start of a sequence that the last chunk cut off. */
    rest = [];
    /** Whether there have been bytes above ASCII, and all of them were UTF-8. */
    get isUtf8() {
        return this.possible && this.seen && this.rest.length === 0;
    }
    write(chunk) {
        let at = 0;
        while (this.possible && this.rest.length > 0 && at < chunk.length) {
            const sequence = Uint8Array.from([...this.rest, chunk[at++]]);
            this.sequence(sequence, 0);
        }
        while (this.possible && at < chunk.length) {
            at += chunk[at] < 0x80 ? 1 : this.sequence(chunk, at);
        }
    }
    sequence(bytes, at) {
        const length = sequenceLengthAt(bytes, at, bytes.length);
        this.possible = length !== 0;
        this.seen = true;
        if (length < 0 || this.rest.length > 0)
            this.rest = length < 0 ? [...bytes.subarray(at)] : [];
        return length < 0 ? bytes.length - at : length;
    }
}
