import { SaxesParser } from 'saxes';
import { Fault, shortName } from './fault.js';
import { faultFromSaxes, unfinishedFault } from './saxes-wording.js';
/**
 * saxes, given one whole token at a time. It keeps nothing from one to the next: the tape knows
 * which elements are open, so either lane can take over at any token.
 */
export class SaxesReader extends SaxesParser {
    readReference;
    /** The last token's parts, or as many as were read before a fault. */
    parts = { name: '', content: '', attributes: [], selfClosing: false };
    betweenTokens;
    attributeNames = new Set();
    constructor(readReference) {
        super({ fragment: true, position: false });
        this.readReference = readReference;
        this.betweenTokens = this.state;
        const keep = (text) => void (this.parts.content = text);
        this.on('text', keep);
        this.on('cdata', keep);
        this.on('comment', keep);
        this.on('processinginstruction', ({ target, body }) => {
            this.parts.name = target;
            keep(body);
        });
    }
    /** Reads one token. Its text must hold only characters that XML allows. */
    read(token) {
        if (this.state !== this.betweenTokens || this.name !== '')
            this._init();
        // With no open element saxes would take text to lie outside the root.
        if (this.tags.length === 0)
            this.tags.push(undefined);
        this.parts = { name: '', content: '', attributes: [], selfClosing: false };
        if (this.attributeNames.size > 0)
            this.attributeNames.clear();
        // saxes holds back a last return, in case a line feed follows.
        this.write(token.endsWith('\r') ? `${token}\n` : token);
        if (this.state !== this.betweenTokens)
            throw unfinishedFault(token, this.q !== null);
        if (this.text !== '')
            [this.parts.content, this.text] = [this.text, ''];
        return this.parts;
    }
    fail(message) {
        throw faultFromSaxes(message, this.chunk, this.prevI, this.name);
    }
    sEntity() {
        const [value, end] = this.readReference(this.chunk, this.i - 1);
        this.text += value;
        this.i = end;
        this.state = this.entityReturnState;
    }
    pushAttribPlain(name, value) {
        if (this.attributeNames.has(name)) {
            throw new Fault(`The attribute "${shortName(name)}" appears twice.`);
        }
        this.attributeNames.add(name);
        this.parts.attributes.push([name, value]);
    }
    openTag() {
        this.finishTag(this.tag.name);
    }
    openSelfClosingTag() {
        this.parts.selfClosing = true;
        this.finishTag(this.tag.name);
    }
    closeTag() {
        this.finishTag(this.name);
    }
    finishTag(name) {
        this.parts.name = name;
        this.name = '';
        this.state = this.betweenTokens;
    }
}
