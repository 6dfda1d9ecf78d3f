import { bytesFromText, textFromBytes } from '../xml/bytes/byte-buffer.js';
import { dateReader } from './date-format.js';
import { dateKinds } from './date.js';
import { Kind } from './kind.js';
import { numberFromBytes, numberKinds, numberStyle, plainNumber, } from './number.js';
/** Says what types a value fits, and reads it as one. */
export class TypeRules {
    numbers;
    dates;
    constructor({ decimal, thousands, dateFormat = [] } = {}) {
        this.numbers = numberStyle(decimal, thousands);
        this.dates = [dateFormat].flat().map(dateReader);
    }
    get readsOtherDates() {
        return this.dates.length > 0;
    }
    /** The `Kind`s of a value that is not empty. Only those in `wanted` are sure to be tried. */
    kinds(bytes, start, end, wanted) {
        let kinds = 0;
        if (wanted & Kind.Datetime) {
            kinds = dateKinds(bytes, start, end);
            if (kinds !== 0)
                return kinds;
            if (this.dates.length > 0)
                kinds = this.otherDateKinds(textFromBytes(bytes, start, end));
        }
        if (wanted & Kind.Boolean && isBoolean(bytes, start, end))
            return Kind.Boolean;
        return wanted & Kind.Number ? kinds | numberKinds(bytes, start, end, this.numbers) : kinds;
    }
    /** Whether a value can be read as a type that the user chose, who may know that `007` is 7. */
    fitsForced(bytes, start, end, type) {
        if (type === 'string' || this.kinds(bytes, start, end, Kind.Any) & KIND_OF[type])
            return true;
        const text = textFromBytes(bytes, start, end).trim();
        if (type === 'boolean')
            return /^(true|false|1|0)$/i.test(text);
        if (type === 'date' || type === 'datetime')
            return false;
        const plain = plainNumber(text, this.numbers) ?? '';
        if (type === 'integer')
            return /^[+-]?\d+$/.test(plain) && Number.isSafeInteger(Number(plain));
        return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain));
    }
    /** Reads a value that is known to fit `type`. */
    value(bytes, start, end, type) {
        if (type === 'integer' || type === 'number') {
            return numberFromBytes(bytes, start, end, this.numbers);
        }
        const text = textFromBytes(bytes, start, end);
        if (type === 'boolean')
            return text === 'true' || /^\s*[t1]/i.test(text);
        if (type === 'string' || this.dates.length === 0 || dateKinds(bytes, start, end))
            return text;
        return this.isoDate(text) ?? text;
    }
    otherDateKinds(text) {
        const iso = this.isoDate(text);
        return iso === undefined ? 0 : dateKinds(bytesFromText(iso), 0, iso.length);
    }
    isoDate(text) {
        for (const read of this.dates) {
            const iso = read(text);
            if (iso !== undefined)
                return iso;
        }
        return undefined;
    }
}
export const KIND_OF = {
    integer: Kind.Integer,
    number: Kind.Number,
    boolean: Kind.Boolean,
    date: Kind.Date,
    datetime: Kind.Datetime,
    string: 0,
};
function isBoolean(bytes, start, end) {
    const word = end - start === 4 ? 'true' : 'false';
    if (end - start !== word.length)
        return false;
    for (let index = 0; index < word.length; index++) {
        if (bytes[start + index] !== word.charCodeAt(index))
            return false;
    }
    return true;
}
