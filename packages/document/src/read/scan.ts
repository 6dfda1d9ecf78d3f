import type { Notice, ReadOptions } from '@xmltab/core';
import { checkOptions, optionNotices } from '@xmltab/core/internal';
import {
  EventReader,
  type EntityDeclaration,
  type EventAttribute,
  type EventElement,
  type EventHandlers,
  type ExternalResolver,
  type NamespaceDeclaration,
} from '@xmltab/core/xml';
import { SCAN_OPTIONS } from '../option-table.js';
import { trimmed } from '../tree/values.js';
import type { ExternalOptions } from './external.js';
import { openInput, type InputOptions, type Loadable } from './input.js';
import { checkedInput, parserOptions } from './read-xml.js';
import { byTag } from './tree-hooks.js';

export interface Tag {
  /** As written, with its prefix. */
  readonly name: string;
  readonly localName: string;
  readonly namespace: string | undefined;
  /** By name as written. */
  readonly attributes: Readonly<Record<string, string>>;
  /** Its `xmlns` attributes. */
  readonly declarations: readonly NamespaceDeclaration[];
}

/** Where an event happens. An element is open during its own `start` and `end`. */
export interface ScanContext {
  /** How many elements are open: 1 for the root. */
  readonly depth: number;
  /** The names of the open elements, as in `/feed/entry`. */
  readonly path: string;
  /** Ends the scan after this event. The rest of the input is not read. */
  stop(): void;
}

export interface TagHandlers {
  start?(tag: Tag, context: ScanContext): void;
  end?(tag: Tag, context: ScanContext): void;
}

export interface ScanHandlers extends TagHandlers {
  /** By name as written, or else by local name. They take the place of `start` and `end`. */
  readonly tags?: Readonly<Record<string, TagHandlers>>;
  /** The whole text between two other events. */
  text?(text: string, context: ScanContext): void;
  /** Without this handler, CDATA sections are text. */
  cdata?(text: string, context: ScanContext): void;
  comment?(text: string, context: ScanContext): void;
  instruction?(target: string, data: string, context: ScanContext): void;
  /** Each general entity of the DTD, before the root element starts. */
  entityDeclaration?(entity: EntityDeclaration, context: ScanContext): void;
  /** Asked for each external DTD or entity that is needed. It returns the content, or `undefined`. */
  readonly externalEntity?: ExternalResolver;
}

export interface ScanOptions extends ReadOptions, ExternalOptions {
  /** `false` skips text that is only blank space. */
  readonly keepBlanks?: boolean;
  /** Trims each text, and skips those that are then empty. */
  readonly trim?: boolean;
}

export interface ScanResult {
  /** Whether a handler called `stop`. */
  readonly stopped: boolean;
  readonly notices: readonly Notice[];
}

/** Calls handlers for the parts of XML text or bytes, and builds no tree. */
export function scanXml(
  input: string | Uint8Array,
  handlers: ScanHandlers,
  options: ScanOptions = {},
): ScanResult {
  const scan = new Scan(handlers, options);
  scan.reader.write(checkedInput(input, 'scanXml', 'scanXmlStream'));
  return scan.end();
}

/** `scanXml` for a Blob, a Response, a stream or an http(s) address, of any size, in constant memory. */
export async function scanXmlStream(
  source: Loadable,
  handlers: ScanHandlers,
  options: ScanOptions & InputOptions = {},
): Promise<ScanResult> {
  checkOptions(options, SCAN_OPTIONS);
  const input = await openInput(source, options, options.encoding === undefined);
  const scan = new Scan(handlers, { ...options, ...input.names });
  for await (const chunk of input.chunks) {
    scan.reader.write(chunk);
    if (scan.stopped) break;
  }
  const result = scan.end();
  return { ...result, notices: [...input.notices, ...result.notices] };
}

class Scan implements ScanContext {
  readonly reader: EventReader;
  stopped = false;
  private readonly notices: Notice[];
  private readonly open: Tag[] = [];
  /** Text waits for the next event, as a comment that nobody handles must not cut it in two. */
  private pending = '';

  constructor(
    private readonly handlers: ScanHandlers,
    private readonly options: ScanOptions,
  ) {
    this.notices = optionNotices(options, SCAN_OPTIONS);
    const own = parserOptions(options);
    const resolveExternal: ExternalResolver = (request) =>
      handlers.externalEntity?.(request) ?? own.resolveExternal?.(request);
    const keepMarkup = ['cdata', 'comment', 'instruction'].some((name) => name in handlers);
    this.reader = new EventReader(this.events(), { ...own, resolveExternal, keepMarkup });
  }

  get depth(): number {
    return this.open.length;
  }

  get path(): string {
    return `/${this.open.map(({ name }) => name).join('/')}`;
  }

  readonly stop = (): void => {
    this.stopped = true;
    this.reader.stop();
  };

  end(): ScanResult {
    this.reader.end();
    return { stopped: this.stopped, notices: [...this.notices, ...this.reader.parser.notices] };
  }

  private events(): EventHandlers {
    const { handlers } = this;
    return {
      open: (element, attributes) => this.startTag(element, attributes),
      close: () => this.endTag(),
      text: handlers.text && ((text) => (this.pending += text)),
      cdata: handlers.cdata && ((text) => this.flush() && handlers.cdata!(text, this)),
      comment: handlers.comment && ((text) => this.flush() && handlers.comment!(text, this)),
      instruction:
        handlers.instruction &&
        ((target, data) => this.flush() && handlers.instruction!(target, data, this)),
    };
  }

  private startTag(element: EventElement, attributes: readonly EventAttribute[]): void {
    if (this.depth === 0) {
      for (const entity of this.reader.parser.doctype?.entities.values() ?? []) {
        if (!this.stopped) this.handlers.entityDeclaration?.(entity, this);
      }
    }
    if (!this.flush()) return;
    const tag: Tag = {
      name: element.name,
      localName: element.local,
      namespace: element.uri || undefined,
      attributes: Object.fromEntries(attributes.map(({ name, value }) => [name, value])),
      declarations: element.namespaces,
    };
    this.open.push(tag);
    this.handlersOf(tag, 'start').start?.(tag, this);
  }

  private endTag(): void {
    const tag = this.open.at(-1)!;
    if (this.flush()) this.handlersOf(tag, 'end').end?.(tag, this);
    this.open.pop();
  }

  private handlersOf({ name, localName }: Tag, event: keyof TagHandlers): TagHandlers {
    const own = byTag(this.handlers.tags, name, localName);
    return own && event in own ? own : this.handlers;
  }

  /** Hands over the waiting text, and says whether the scan goes on. */
  private flush(): boolean {
    const { pending, options } = this;
    this.pending = '';
    const isWanted = options.trim || options.keepBlanks === false ? trimmed(pending) : pending;
    if (isWanted && this.depth > 0) this.handlers.text?.(options.trim ? isWanted : pending, this);
    return !this.stopped;
  }
}
