import { option, phrase } from '../../remedy.js';
import { Fault, faultFrom, shortName } from '../syntax/fault.js';
import { withLineFeeds } from '../syntax/grammar.js';
import { collapsed } from './attribute-rules.js';
import { DtdCursor } from './cursor.js';
import { attributeType, contentSpec, externalId, presenceOf, skipIgnored } from './declarations.js';
import type { AttributeDeclaration, Declarations, EntityDeclaration } from './doctype.js';
import { Entities, type DtdContext } from './entities.js';
import { notReadReason, replacementOf } from './external.js';
import {
  BARE_AMPERSAND,
  characterOf,
  forbiddenReferenceReason,
  numericReferenceAt,
  referenceNameAt,
} from './references.js';

/** Abandons a declaration that depends on a part of the DTD that was not read. */
class Unread extends Error {}

/** Reads the declarations of an internal or external subset. */
export class SubsetReader {
  readonly cursor: DtdCursor;
  /** Resolves references in default values, and knows whether some of the DTD went unread. */
  readonly entities: Entities;
  /** Parameter entities that lie outside the document and were not read. */
  readonly unread = new Set<string>();
  private readonly replacements = new Map<string, string | undefined>();

  constructor(
    text: string,
    private readonly declarations: Declarations,
    private readonly context: DtdContext,
    /** Whether the caller supplies the DTD, so that a document may refer to parts of it. */
    private readonly supplied: boolean,
  ) {
    this.cursor = new DtdCursor(text, (name) => this.includeOrAbandon(name));
    this.entities = new Entities(context, declarations.entities, false);
  }

  /** Reads to the end of the cursor's frame, or to the `]` that ends an internal subset. */
  read(): void {
    const { cursor } = this;
    const { depth } = cursor;
    // How many INCLUDE sections are open.
    for (let sections = 0; ;) {
      cursor.blank();
      if (cursor.atEnd && cursor.depth > depth) cursor.pop();
      else if (sections > 0 && cursor.take(']]>')) sections--;
      else if (cursor.atEnd && sections > 0) throw cursor.expected('"]]>"');
      else if (cursor.atEnd || (cursor.depth === 0 && cursor.sees(']'))) return;
      else if (cursor.frame.external && cursor.take('<![')) sections += this.section();
      else if (cursor.take('<!--')) this.comment();
      else if (cursor.take('<?')) this.instruction();
      else if (cursor.sees('<!')) this.declaration();
      else this.separator();
    }
  }

  private separator(): void {
    const name = this.cursor.reference();
    if (name === '') throw this.cursor.expected('a declaration');
    this.include(name);
  }

  /** Pushes a parameter entity, unless it lies in a part of the DTD that is not read. */
  private include(name: string): boolean {
    const { cursor, context, replacements } = this;
    const declaration = this.declarations.parameterEntities.get(name);
    if (declaration && !replacements.has(name)) {
      replacements.set(name, replacementOf(declaration, context.resolve));
    }
    const text = replacements.get(name);
    if (!declaration || text === undefined) return this.leaveUnread(name, declaration);
    context.budget.spend(text.length + 1);
    cursor.push({
      text,
      index: 0,
      label: `the entity "%${shortName(name)};"`,
      entity: name,
      external: cursor.frame.external || declaration.systemId !== undefined,
      base: declaration.systemId ?? cursor.frame.base,
    });
    return true;
  }

  private includeOrAbandon(name: string): void {
    if (!this.include(name)) throw new Unread();
  }

  private leaveUnread(name: string, declaration: EntityDeclaration | undefined): false {
    const { external, index } = this.cursor.frame;
    if (declaration) {
      if (external || this.supplied) this.unread.add(declaration.systemId!);
      else {
        const reason = notReadReason(declaration);
        const hint = phrase`Name that file with ${option('dtd')}.`;
        this.context.reporter.repair({ code: 'EXTERNAL_RESOURCE', reason, hint, index }, SKIPPED);
      }
      this.entities.partial = true;
    } else if (!this.entities.partial) {
      const reason = `The entity "%${shortName(name)};" is not declared.`;
      this.context.reporter.repair({ code: 'UNKNOWN_ENTITY', reason, index }, SKIPPED);
    }
    return false;
  }

  /** Reads the start of a conditional section, and returns 1 if its content is to be read. */
  private section(): number {
    const { cursor } = this;
    let included = false;
    const whole = this.unlessUnread(() => {
      cursor.space();
      included = cursor.take('INCLUDE');
      if (!included && !cursor.take('IGNORE')) throw cursor.expected('INCLUDE or IGNORE');
      cursor.space();
      cursor.expect('[');
    });
    if (whole && included) return 1;
    skipIgnored(cursor);
    return 0;
  }

  private comment(): void {
    this.cursor.until('--');
    if (!this.cursor.take('>')) throw new Fault('A comment cannot hold "--".');
  }

  private instruction(): void {
    const { cursor } = this;
    if (this.plainName().toLowerCase() === 'xml') {
      throw new Fault('An XML declaration can only stand at the start of a document.');
    }
    if (!cursor.sees('?>') && !cursor.blank()) throw cursor.expected('a space');
    cursor.until('?>');
  }

  private declaration(): void {
    const { cursor } = this;
    const { frame } = cursor;
    const start = frame.index;
    const whole = this.unlessUnread(() => {
      const keyword = cursor.match(/<!(?:ENTITY|ATTLIST|ELEMENT|NOTATION)/y);
      if (keyword === '') throw cursor.expected('<!ENTITY, <!ATTLIST, <!ELEMENT or <!NOTATION');
      cursor.requireSpace();
      if (keyword === '<!ENTITY') this.entity();
      else if (keyword === '<!ATTLIST') this.attributeList();
      else if (keyword === '<!ELEMENT') this.element();
      else this.notation();
      cursor.space();
      cursor.expect('>');
    });
    if (whole) return;
    frame.index = start;
    while (cursor.match(/[^"'>]+|"[^"]*"|'[^']*'/y) !== '');
    cursor.expect('>');
  }

  /** Runs `read`, and says whether it got to its end. */
  private unlessUnread(read: () => void): boolean {
    const { cursor } = this;
    cursor.entityDepth = cursor.depth;
    try {
      read();
      return true;
    } catch (error) {
      if (!(error instanceof Unread)) throw faultFrom(error);
      while (cursor.depth > cursor.entityDepth) cursor.pop();
      return false;
    }
  }

  private element(): void {
    const name = this.cursor.name();
    this.cursor.requireSpace();
    declare(this.declarations.elements, { name, content: contentSpec(this.cursor) });
  }

  private notation(): void {
    const name = this.plainName();
    this.cursor.requireSpace();
    declare(this.declarations.notations, { name, ...externalId(this.cursor, true) });
  }

  private attributeList(): void {
    const { cursor } = this;
    const { attributes } = this.declarations;
    const element = cursor.name();
    const list = attributes.get(element) ?? new Map<string, AttributeDeclaration>();
    while (cursor.space() && !cursor.sees('>')) {
      const name = cursor.name();
      cursor.requireSpace();
      const { type, values } = attributeType(cursor);
      cursor.requireSpace();
      const presence = presenceOf(cursor);
      const value =
        presence === 'fixed' || presence === 'default' ? this.defaultValue() : undefined;
      const defaultValue = value === undefined || type === 'CDATA' ? value : collapsed(value);
      declare(list, { element, name, type, values, presence, defaultValue });
      attributes.set(element, list);
    }
  }

  private defaultValue(): string {
    const text = this.ownLineEnds(this.cursor.literal()).replace(/[\t\n\r]/g, ' ');
    if (text.includes('<')) throw new Fault('The value of an attribute cannot hold a "<".');
    let value = '';
    let from = 0;
    for (let index; (index = text.indexOf('&', from)) >= 0;) {
      const [replacement, end] = this.entities.inAttribute(text, index);
      value += text.slice(from, index) + replacement;
      from = end;
    }
    return value + text.slice(from);
  }

  private entity(): void {
    const { cursor, declarations } = this;
    const { base } = cursor.frame;
    const isParameter = cursor.take('%');
    if (isParameter) cursor.requireSpace();
    const name = this.plainName();
    cursor.requireSpace();
    const value = cursor.seesQuote
      ? this.entityValue(this.ownLineEnds(cursor.literal()))
      : undefined;
    const id =
      value === undefined ? externalId(cursor) : { publicId: undefined, systemId: undefined };
    let notation: string | undefined;
    if (value === undefined && !isParameter && cursor.space() && cursor.take('NDATA')) {
      cursor.requireSpace();
      notation = cursor.name();
    }
    const entities = isParameter ? declarations.parameterEntities : declarations.entities;
    declare(entities, { name, value, ...id, notation, base });
  }

  /** Character references and parameter entities are replaced at once; other entities on use. */
  private entityValue(text: string): string {
    return text.replace(/[&%][^&%;]*;?/g, (reference) => {
      if (numericReferenceAt(reference, 0)) {
        const character = characterOf(reference);
        if (character === undefined) throw new Fault(forbiddenReferenceReason(reference));
        return character;
      }
      const name = referenceNameAt(reference, 0);
      if (reference.startsWith('%')) return this.includedInValue(name);
      if (name !== '') return reference;
      this.context.reporter.repair({ ...BARE_AMPERSAND, index: this.cursor.frame.index }, KEPT);
      return `&amp;${reference.slice(1)}`;
    });
  }

  private includedInValue(name: string): string {
    const { cursor } = this;
    if (name === '' || !cursor.frame.external) {
      throw new Fault('The value of an entity cannot hold a "%" here.', {
        hint: 'Write it as "&#37;".',
      });
    }
    this.includeOrAbandon(name);
    const value = this.entityValue(cursor.frame.text);
    cursor.pop();
    return value;
  }

  /** Only the DOCTYPE itself is read with the line ends that it came with. */
  private ownLineEnds(text: string): string {
    return this.cursor.depth === 0 ? withLineFeeds(text) : text;
  }

  private plainName(): string {
    const name = this.cursor.name();
    if (this.context.allowsColons || !name.includes(':')) return name;
    throw new Fault(`The name "${shortName(name)}" cannot hold a colon.`);
  }
}

const SKIPPED = 'It was skipped.';
const KEPT = 'It was kept as text.';

function declare<T extends { name: string }>(declared: Map<string, T>, declaration: T): void {
  if (!declared.has(declaration.name)) declared.set(declaration.name, declaration);
}
