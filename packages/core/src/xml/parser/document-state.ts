import { option, phrase } from '../../remedy.js';
import { counted, quoted } from '../../wording.js';
import type { InputDecoder } from '../decode/input-decoder.js';
import { encodingFromLabel, isWide } from '../decode/labels.js';
import {
  attributeRulesOf,
  hasCostlyDefaults,
  type AttributeRules,
} from '../dtd/attribute-rules.js';
import { Budget } from '../dtd/budget.js';
import { readDtd, type Dtd } from '../dtd/dtd.js';
import { Entities, type DtdContext } from '../dtd/entities.js';
import { readDeclaration, type XmlDeclaration } from '../syntax/declaration.js';
import { Fault, shortName } from '../syntax/fault.js';
import type { ParserOptions } from './options.js';
import type { Reporter } from './reporter.js';

export enum Phase {
  /** Nothing but blank space and byte-order marks has come. */
  Start,
  Prolog,
  /** The root has started, and may have ended. */
  Body,
}

export const MISPLACED_DECLARATION =
  'An XML declaration can only stand at the start of a document.';

/** The prolog and roots read so far: what may come next, and what the DOCTYPE declares. */
export class DocumentState {
  phase: Phase = Phase.Start;
  /** Whether blank space has come outside the root. */
  padded = false;
  /** Whether a byte-order mark has come. */
  marked = false;
  roots = 0;
  /** Whether the document has called itself HTML. */
  isHtml = false;
  declaration: XmlDeclaration | undefined = undefined;
  dtd: Dtd | undefined = undefined;
  entities: Entities;
  attributeRules: AttributeRules | undefined = undefined;
  /** Whether attribute defaults must be counted against the expansion limit. */
  costlyDefaults = false;
  readonly context: DtdContext;
  private readonly strict: boolean;

  constructor(
    private readonly options: ParserOptions,
    private readonly reporter: Reporter,
    private readonly decoder: InputDecoder,
  ) {
    this.strict = options.strict ?? false;
    this.context = {
      reporter,
      budget: new Budget(options.maxEntityExpansion, reporter),
      resolve: options.resolveExternal,
      allowsColons: !this.strict || options.stripNs === true,
    };
    this.entities = new Entities(this.context, undefined, false);
    if (options.resume) {
      this.phase = Phase.Body;
      this.roots = 1;
      this.use(options.resume.dtd);
    }
  }

  /** Whether a byte-order mark that is not the first thing in the input can stand here. */
  get takesMark(): boolean {
    return !this.strict && this.phase !== Phase.Prolog;
  }

  /** Whether broken tags are better left to an HTML parser than to `recover`, which would drop them. */
  get needsHtmlParser(): boolean {
    return this.isHtml && !this.strict;
  }

  xmlDeclaration(text: string): void {
    if (this.phase === Phase.Body) this.startNextDocument('An XML declaration');
    else if (this.phase === Phase.Prolog || (this.strict && this.padded)) {
      this.reporter.repair({ reason: MISPLACED_DECLARATION }, 'It was read all the same.');
    }
    this.phase = Phase.Prolog;
    const declaration = readDeclaration(text);
    this.declaration ??= declaration;
    if (declaration.encoding !== undefined) this.checkEncoding(declaration.encoding);
  }

  commentOrInstruction(): void {
    if (this.phase === Phase.Start) this.phase = Phase.Prolog;
  }

  doctype(text: string): void {
    if (this.phase === Phase.Body) this.startNextDocument('A DOCTYPE');
    else if (this.dtd) throw new Fault('A document can have only one DOCTYPE.');
    this.phase = Phase.Prolog;
    this.use(readDtd(text, this.options.dtd, this.context));
  }

  root(name: string): void {
    if (this.phase === Phase.Body && this.strict) {
      this.reporter.repair(
        { reason: `<${shortName(name)}> is a second root, and a document can have only one.` },
        'It was read all the same.',
      );
    }
    if (this.options.dtd !== undefined && !this.dtd) {
      this.use(readDtd('', this.options.dtd, this.context));
    }
    this.phase = Phase.Body;
    if (++this.roots === 1) return;
    this.reporter.tally('SEVERAL_ROOTS', 'info', (more) => {
      return `The input holds ${counted(more + 1, 'document')} or root elements, which were read in turn.`;
    });
  }

  private startNextDocument(what: string): void {
    if (this.strict) {
      const reason = `${what} cannot follow the root element.`;
      this.reporter.repair({ reason }, 'It was taken to start another document.');
    }
    this.use(undefined);
  }

  private use(dtd: Dtd | undefined): void {
    this.dtd = dtd;
    this.entities = new Entities(this.context, dtd?.declarations.entities, dtd?.partial ?? false);
    this.attributeRules = dtd && attributeRulesOf(dtd.declarations, this.context.budget);
    this.costlyDefaults = dtd !== undefined && hasCostlyDefaults(dtd.declarations);
  }

  /** The decoder has acted on the first declaration. This catches what it could not act on. */
  private checkEncoding(label: string): void {
    const { origin, encoding } = this.decoder;
    if (origin !== 'bytes' || isWide(encoding) || (this.marked && encoding === 'utf-8')) return;
    const declared = encodingFromLabel(label);
    // Other bytes read as UTF-8 are refused where they stand, so they cannot be misread.
    if (declared === encoding || (declared !== undefined && encoding === 'utf-8')) return;
    const [reason, hint] =
      declared === undefined
        ? [
            `The declared encoding ${quoted(label)} is unknown.`,
            phrase`Name the right one with ${option('encoding')}.`,
          ]
        : [
            `This document declares ${quoted(label)}, but the input began in ${encoding}.`,
            phrase`Split the input, or name one encoding for all of it with ${option('encoding')}.`,
          ];
    throw new Fault(reason, { code: 'BAD_ENCODING', hint, fatal: true });
  }
}
