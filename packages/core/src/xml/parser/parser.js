/*
 * Bytes to tape. Input is decoded into one buffer of UTF-8. The scanner takes all it can, the token
 * reader takes one token wherever the scanner stops, and what neither can finish waits for more.
 */
import { XmltabError } from '../../error.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import { InputDecoder } from '../decode/input-decoder.js';
import { Scanner, Stop } from '../scanner/scanner.js';
import { MORE } from './delimit.js';
import { faultFrom } from './fault.js';
import { LOOK_AHEAD_BYTES } from './misplaced.js';
import { htmlFault } from './not-xml.js';
import { Outline } from './outline.js';
import { CONTEXT_BYTES, Position } from './position.js';
import { TokenReader } from './reader.js';
import { Reporter } from './reporter.js';
/** A chunk enters the buffer in slices of at most this many bytes or UTF-16 units. */
const SLICE = 256 * 1024;
/** A token that is waiting for its end is tried again with every chunk, up to this size. */
const SMALL_TOKEN = 1024;
/** What a token may hold besides its longest value. */
const TOKEN_OVERHEAD = 64 * 1024;
var Effort;
(function (Effort) {
    /** A token that the scanner finds cut off is left for the next chunk. */
    Effort[Effort["Usual"] = 0] = "Usual";
    /** Everything that is whole is read. */
    Effort[Effort["Thorough"] = 1] = "Thorough";
    /** No more input will come. */
    Effort[Effort["Final"] = 2] = "Final";
})(Effort || (Effort = {}));
/** Parses one input onto a tape. Several parsers may write to one tape in turn. */
export class XmlParser {
    tape;
    options;
    input = new ByteBuffer(0);
    position = new Position(this.input);
    decoder;
    reporter;
    outline;
    reader;
    scanner;
    longestToken;
    slice;
    /** The index in `input` of the first byte that has not been consumed. */
    at = 0;
    /** How many bytes must be waiting before it is worth trying again. */
    wanted = 0;
    /** The DTD that other threads were told of, or that this parser was started with. */
    shared;
    failure = undefined;
    constructor(tape, options = {}) {
        this.tape = tape;
        this.options = options;
        const { input, position } = this;
        const { file, recover = false, strict = false, resume } = options;
        const decoder = (this.decoder = new InputDecoder(input, options.encoding));
        const reporter = (this.reporter = new Reporter(position, file, recover, !strict));
        const outline = (this.outline = new Outline(options, reporter, decoder));
        this.reader = new TokenReader({ tape, input, position, reporter, decoder, outline });
        this.scanner = options.fast === false ? undefined : new Scanner(tape);
        const { recovery } = this.reader;
        if (this.scanner && recovery)
            this.scanner.mayOpen = (name) => recovery.mayOpen(name);
        this.longestToken = Math.max(tape.maxValueSize, LOOK_AHEAD_BYTES) + TOKEN_OVERHEAD;
        this.slice = Math.min(SLICE, Math.max(SMALL_TOKEN, Math.floor(tape.maxValueSize / 4)));
        this.shared = resume;
        if (resume)
            decoder.assumeUtf8();
    }
    get notices() {
        return this.reporter.notices;
    }
    /** The encoding that the input is read in, by its WHATWG name. */
    get encoding() {
        return this.decoder.encoding;
    }
    /** The first XML declaration. */
    get declaration() {
        return this.outline.declaration;
    }
    /** The DOCTYPE of the document being read. */
    get doctype() {
        return this.outline.dtd?.doctype;
    }
    /** Whether the input is bytes of UTF-8, so that `measure` counts the very bytes written. */
    get plainUtf8() {
        return this.decoder.passesThrough;
    }
    /**
     * After `flush`, whether all that was written is on the tape, and the parser holds no state that
     * the tape and its resume point do not.
     */
    get settled() {
        if (this.at < this.input.size || this.decoder.holdsInput)
            return false;
        return (!this.reader.recovery?.watchful && (!this.shared || this.shared.dtd === this.outline.dtd));
    }
    /** Parses a chunk onto the tape, and keeps no reference to it. */
    write(chunk) {
        if (this.failure)
            throw this.failure;
        for (let from = 0; from < chunk.length; from += this.slice) {
            const to = from + this.slice;
            if (chunk.length <= this.slice)
                this.decoder.write(chunk);
            else
                this.decoder.write(typeof chunk === 'string' ? chunk.slice(from, to) : chunk.subarray(from, to));
            if (this.input.size - this.at >= this.wanted)
                this.run(Effort.Usual);
        }
    }
    /** Puts every whole token on the tape. A long unfinished one is looked at anew each time. */
    flush() {
        this.run(Effort.Thorough);
    }
    end() {
        this.decoder.end();
        this.run(Effort.Final);
        if (!this.decoder.seemsMislabelled)
            return;
        const { file } = this.options;
        this.notices.push({
            code: 'ENCODING_DOUBTFUL',
            kind: 'altered',
            message: `The input was read as ${this.encoding}, as it declares, but it looks like UTF-8.`,
            hint: 'If accented letters come out garbled, use --encoding utf-8.',
            ...(file !== undefined && { location: { file } }),
        });
    }
    /** The input consumed so far. */
    measure() {
        return this.position.extentTo(this.at);
    }
    /** Moves a settled parser over a stretch of the input that another one has read. */
    skip(extent) {
        this.position.drop(this.at, this.at);
        this.at = 0;
        this.position.skip(extent);
    }
    /** What another parser needs to read a later part of this root, if it can do so by itself. */
    resumePoint() {
        const { dtd, entities, costlyDefaults } = this.outline;
        if (this.tape.depth === 0 || this.reporter.recovers)
            return undefined;
        if (costlyDefaults || this.options.resolveExternal || !entities.areFree())
            return undefined;
        return (this.shared = { dtd });
    }
    run(effort) {
        if (this.failure)
            throw this.failure;
        try {
            this.consumeWithinLimit(effort);
            if (effort === Effort.Final)
                return this.reader.end();
        }
        catch (error) {
            throw (this.failure = this.located(error));
        }
        const waiting = this.input.size - this.at;
        this.wanted = waiting < SMALL_TOKEN ? 0 : Math.min(2 * waiting, this.longestToken);
        if (this.at < this.slice / 16 + CONTEXT_BYTES)
            return;
        this.position.drop(this.at - CONTEXT_BYTES, this.at);
        this.at = CONTEXT_BYTES;
    }
    /** No lane ever sees more than the longest token at once, so none can take a longer one. */
    consumeWithinLimit(effort) {
        const { input, longestToken } = this;
        const { size } = input;
        while (size - this.at >= longestToken) {
            const start = this.at;
            const hidden = input.view.getInt32((input.size = start + longestToken));
            this.consume(Effort.Thorough);
            input.view.setInt32(input.size, hidden);
            input.size = size;
            if (this.at === start)
                throw this.reader.tooLong(start, this.tape.maxValueSize);
        }
        this.consume(effort);
    }
    consume(effort) {
        const { input, reader, scanner } = this;
        while (this.at < input.size) {
            if (scanner && reader.allowsScan(this.at) && this.hasRoom()) {
                const stop = this.scan(scanner);
                if (stop === Stop.RootClosed)
                    continue;
                if (this.at === input.size || (stop === Stop.NeedMore && effort === Effort.Usual))
                    return;
            }
            const next = reader.step(this.at, effort === Effort.Final);
            if (next === MORE)
                return;
            this.at = next;
        }
    }
    /** Whether no text in the buffer can pass the limit. The saxes lane finds the very place. */
    hasRoom() {
        const { tape } = this;
        const pending = tape.values.size - tape.startAt(tape.length);
        return pending + this.input.size - this.at <= tape.maxValueSize;
    }
    scan(scanner) {
        const from = this.at;
        scanner.attributeRules = this.outline.attributeRules;
        this.at = scanner.scan(this.input, from);
        this.position.scanned(from, this.at, scanner.lines);
        if (scanner.stop === Stop.RootClosed)
            this.reader.noteRoot();
        return scanner.stop;
    }
    located(error) {
        const fault = faultFrom(error);
        const { file } = this.options;
        if (fault.code === 'EMPTY_INPUT') {
            return new XmltabError(fault.code, fault.reason, file === undefined ? {} : { location: { file } });
        }
        const isSyntax = fault.code === 'MALFORMED_XML' || fault.code === 'UNKNOWN_ENTITY';
        return this.reporter.error(this.outline.isHtml && isSyntax ? htmlFault(fault) : fault);
    }
}
