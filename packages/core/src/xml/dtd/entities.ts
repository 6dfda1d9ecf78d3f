import { notice } from '../../notice.js';
import { command, option, phrase, set } from '../../remedy.js';
import { bytesFromText } from '../bytes/byte-buffer.js';
import type { Reporter } from '../parser/reporter.js';
import { Fault, faultFrom, faultWithin, shortName } from '../syntax/fault.js';
import { checkNesting, type Budget } from './budget.js';
import type { EntityDeclaration, ExternalResolver } from './doctype.js';
import { entityCalled, notReadReason, replacementOf } from './external.js';
import { htmlEntity } from './html-entities.js';
import {
  BARE_AMPERSAND,
  characterOf,
  codeOf,
  forbiddenReferenceReason,
  numericReferenceAt,
  predefinedEntity,
  referenceNameAt,
} from './references.js';

/** What every part of DTD processing shares, for one input. */
export interface DtdContext {
  readonly reporter: Reporter;
  readonly budget: Budget;
  readonly resolve: ExternalResolver | undefined;
  /** Whether the names of entities, notations and instructions may hold a colon. */
  readonly allowsColons: boolean;
}

/** A declared entity, measured before anything is expanded. */
export interface Entity {
  readonly name: string;
  /** Its replacement text, or `undefined` if it is external and not to be read. */
  readonly text: string | undefined;
  /** The bytes that it expands to, and one for each reference on the way. */
  readonly cost: number;
  /** Whether it, or an entity in it, must be parsed as content. */
  readonly holdsMarkup: boolean;
  /** Its expansion, once made. */
  inText?: string;
  inAttribute?: string;
}

/** References, and the sections in which they do not count. */
const REFERENCES =
  /&([^\s&;#<]+);|<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)/g;

/** Resolves references. `place` is always the index of the outermost one, in the token in hand. */
export class Entities {
  /** Set while an entity's markup is parsed, which the expansion limit has already counted. */
  prepaid = false;
  private measured: Map<string, Entity | 'open'> | undefined = undefined;

  constructor(
    private readonly context: DtdContext,
    private readonly declared: ReadonlyMap<string, EntityDeclaration> | undefined,
    /** Whether some of the DTD was not read, so that HTML's entities stand in for it. */
    public partial: boolean,
  ) {}

  /** The text of a reference in content, or its entity if that holds markup; and its length. */
  inText(reference: string): readonly [string | Entity, number] {
    const name = reference.slice(1, -1);
    if (!this.declared?.has(name) || predefinedEntity(name)) {
      return this.reference(reference, 0, false, 0);
    }
    const entity = this.paidFor(name, 0);
    return [entity.holdsMarkup ? entity : this.expansion(entity, false, 0), reference.length];
  }

  /** The text of the reference at `index` of an attribute's value, and the index after it. */
  inAttribute(text: string, index: number): readonly [string, number] {
    const name = referenceNameAt(text, index);
    if (this.declared?.has(name) && !predefinedEntity(name)) this.paidFor(name, index);
    return this.reference(text, index, true, index);
  }

  /** Whether no number of references can reach the expansion limit. */
  areFree(): boolean {
    return [...(this.declared?.values() ?? [])].every(
      ({ name, value = '' }) =>
        !/&[^#]/.test(value) &&
        this.context.budget.isFree(bytesFromText(value).length, name.length + 2),
    );
  }

  private paidFor(name: string, place: number): Entity {
    let entity: Entity;
    try {
      entity = this.measure(name, 0);
    } catch (error) {
      const { reason, code, hint, fatal } = faultFrom(error);
      throw new Fault(reason, { code, hint, fatal, index: place });
    }
    const { budget } = this.context;
    if (!this.prepaid && !budget.isFree(entity.cost, name.length + 2)) {
      budget.spend(entity.cost, place);
    }
    return entity;
  }

  private measure(name: string, depth: number): Entity {
    const measured = (this.measured ??= new Map<string, Entity | 'open'>());
    const known = measured.get(name);
    if (known === 'open') throw new Fault(`The entity "${shortName(name)}" refers to itself.`);
    if (known) return known;
    checkNesting(depth, 'Entities');
    const declaration = this.declared!.get(name)!;
    const text = declaration.notation
      ? undefined
      : replacementOf(declaration, this.context.resolve);
    measured.set(name, 'open');
    try {
      const entity = { name, text, ...this.weigh(text ?? '', depth) };
      measured.set(name, entity);
      return entity;
    } catch (error) {
      measured.delete(name);
      throw error;
    }
  }

  private weigh(text: string, depth: number): Pick<Entity, 'cost' | 'holdsMarkup'> {
    let cost = bytesFromText(text).length;
    let holdsMarkup = /<|\]\]>/.test(text);
    for (const [reference, name] of text.matchAll(REFERENCES)) {
      if (name === undefined || !this.declared!.has(name) || predefinedEntity(name)) continue;
      const inner = this.measure(name, depth + 1);
      cost += inner.cost + 1 - reference.length;
      holdsMarkup ||= inner.holdsMarkup;
    }
    return { cost, holdsMarkup };
  }

  private reference(
    text: string,
    index: number,
    inAttribute: boolean,
    place: number,
  ): readonly [string, number] {
    const numeric = text[index + 1] === '#' ? numericReferenceAt(text, index) : '';
    if (numeric) return this.character(text, index, numeric, place);
    const name = referenceNameAt(text, index);
    if (name === '') {
      this.context.reporter.repair({ ...BARE_AMPERSAND, index: place }, 'It was kept as text.');
      return ['&', index + 1];
    }
    const value =
      predefinedEntity(name) ??
      (this.declared?.has(name)
        ? this.expansion(this.measure(name, 0), inAttribute, place)
        : this.undeclared(name, place));
    return [value, index + name.length + 2];
  }

  private character(
    text: string,
    index: number,
    reference: string,
    place: number,
  ): [string, number] {
    const end = index + reference.length;
    const character = characterOf(reference);
    if (character !== undefined) return [character, end];
    const problem = { reason: forbiddenReferenceReason(reference), index: place };
    // Some programs write a character beyond U+FFFF as two references, one for each UTF-16 unit.
    const next = numericReferenceAt(text, end);
    const [high, low] = [codeOf(reference), next ? codeOf(next) : 0];
    if (high >= 0xd800 && high < 0xdc00 && low >= 0xdc00 && low < 0xe000) {
      this.context.reporter.repair(problem, 'It was joined with the next into one character.');
      return [String.fromCharCode(high, low), end + next.length];
    }
    this.context.reporter.repair(problem, 'It was removed.');
    return ['', end];
  }

  private expansion(entity: Entity, inAttribute: boolean, place: number): string {
    const made = inAttribute ? entity.inAttribute : entity.inText;
    if (made !== undefined) return made;
    const { name } = entity;
    const declaration = this.declared!.get(name)!;
    if (entity.text === undefined || (inAttribute && declaration.value === undefined)) {
      const reason = notReadReason(declaration);
      const isLoadable = !inAttribute && !declaration.notation && !this.context.resolve;
      const hint = isLoadable ? LOAD_HINT : undefined;
      const problem = { code: 'EXTERNAL_RESOURCE', reason, hint, index: place } as const;
      this.context.reporter.repair(problem, 'The reference was kept as text.');
      return `&${name};`;
    }
    try {
      const value = this.expand(entity.text, inAttribute, place);
      return inAttribute ? (entity.inAttribute = value) : (entity.inText = value);
    } catch (error) {
      throw faultWithin(faultFrom(error), entityCalled(name), place);
    }
  }

  private expand(replacement: string, inAttribute: boolean, place: number): string {
    if (inAttribute && replacement.includes('<')) {
      throw new Fault('The value of an attribute cannot hold a "<".');
    }
    const text = inAttribute ? replacement.replace(/[\t\n\r]/g, ' ') : replacement;
    let expanded = '';
    let from = 0;
    for (let index; (index = text.indexOf('&', from)) >= 0;) {
      const [value, end] = this.reference(text, index, inAttribute, place);
      expanded += text.slice(from, index) + value;
      from = end;
    }
    return expanded + text.slice(from);
  }

  private undeclared(name: string, place: number): string {
    const { reporter } = this.context;
    const html = htmlEntity(name);
    if (html !== undefined && this.partial) {
      reporter.note(HTML_ENTITIES);
      return html;
    }
    const reason = `The entity "&${shortName(name)};" is not declared.`;
    const numeric = html?.replace(/[^]/gu, (character) => `&#${character.codePointAt(0)};`);
    const hint = numeric
      ? phrase`Write this HTML entity as "${numeric}", or name the DTD that declares it with ${option('dtd')}.`
      : phrase`Name the DTD that declares it with ${option('dtd')}.`;
    const done = html === undefined ? 'It was kept as text.' : 'It was read as in HTML.';
    reporter.repair({ code: 'UNKNOWN_ENTITY', reason, hint, index: place }, done);
    return html ?? `&${name};`;
  }
}

const LOAD_HINT = phrase`If you trust the input, read it as a document with ${set({ loadDtd: true })}, as ${command('format', 'readXmlFile')} does. That document can then be converted.`;

const HTML_ENTITIES = notice(
  'HTML_ENTITIES',
  'info',
  'The external DTD was not read, so named entities have their meaning in HTML.',
  { hint: phrase`Use ${option('dtd', 'FILE')} to read it.` },
);
