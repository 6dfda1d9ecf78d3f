import { XmltabError, type Notice } from '@xmltab/core';
import {
  badOption,
  closest,
  Pass,
  quoted,
  RecordSelector,
  settingsFromOptions,
} from '@xmltab/core/engine';
import {
  Bits,
  FIRST_TOKEN,
  Slot,
  type Tape,
  Token,
  type PathNode,
  type TapeOptions,
} from '@xmltab/core/xml';
import type { StructureOptions } from '../options.js';
import type { Reader } from './input.js';

/** What a scan hands its tokens to. */
export interface TapeReader {
  read(tape: Tape, from: number, to: number): void;
  /** Told of a path at which `at` selects an element, before that element is read. */
  enclose?(tape: Tape, path: PathNode): void;
}

/** Parses inputs, hands the tokens that `at` selects to a reader, and then drops them. */
export class Scan extends Pass implements Reader {
  readonly encodings = new Set<string>();
  readonly rowCount = 0;
  private readonly selector: RecordSelector | undefined;
  private readonly selected = new Set<PathNode>();
  /** The path of the selected element that the last batch ended in. */
  private inside: PathNode | undefined;

  constructor(
    private readonly options: StructureOptions & TapeOptions,
    private readonly reader: TapeReader,
  ) {
    super(settingsFromOptions(options), options);
    const { at } = options;
    if (at === undefined) return;
    if (typeof at !== 'string' || at.trim() === '') {
      throw badOption('at', 'must be a tag name or an XPath', at);
    }
    this.selector = new RecordSelector(this.tape, [at], this.settings, 'at');
  }

  /** The outermost paths that were read: the roots, or those that `at` selects. */
  get tops(): PathNode[] {
    const { selected } = this;
    if (!this.selector) return this.tape.paths.root.children;
    const isOutermost = (path: PathNode): boolean =>
      !path.parent!.steps().some((step) => selected.has(step));
    return [...selected].filter(isOutermost);
  }

  override endInput(): void {
    const parser = this.parser!;
    super.endInput();
    this.encodings.add(parser.encoding);
  }

  /** Reports the notices, and throws if nothing was selected. */
  end(): Notice[] {
    const { selector, options } = this;
    selector?.checkPrefixes();
    const notices = [...this.inputNotices, ...(selector?.loadsDocument ? [LOADED] : [])];
    for (const notice of notices) options.onNotice?.(notice);
    if (this.tape.paths.root.children.length === 0) {
      throw new XmltabError('NO_RECORDS', 'No input holds any XML.');
    }
    if (selector && this.selected.size === 0) {
      throw new XmltabError('NO_RECORDS', `No element matches --at ${quoted(options.at!)}.`, {
        hint: suggestion(options.at!, this.tape),
      });
    }
    return notices;
  }

  protected drain(): void {
    const { tape, selector } = this;
    if (selector) {
      const end = selector.mark();
      this.readSelected(end);
      selector.drop(end);
    } else {
      this.reader.read(tape, FIRST_TOKEN, tape.length);
      tape.drop(tape.length);
    }
  }

  private readSelected(end: number): void {
    const { tape, reader, selected } = this;
    let from = FIRST_TOKEN;
    for (let at = FIRST_TOKEN; at < end; at += Slot.Size) {
      if (this.inside) {
        // A path cannot lie inside itself, so its next end tag is this element's.
        if (tape.kindAt(at) !== Token.Close || tape.pathAt(at) !== this.inside) continue;
        reader.read(tape, from, at + Slot.Size);
        this.inside = undefined;
      } else if (tape.tokens[at]! & Bits.Marked) {
        const path = (this.inside = tape.pathAt(at));
        if (!selected.has(path)) reader.enclose?.(tape, path);
        selected.add(path);
        from = at;
      }
    }
    if (this.inside) reader.read(tape, from, end);
  }
}

const LOADED: Notice = {
  code: 'DOCUMENT_LOADED',
  kind: 'info',
  message: '--at looks beyond the elements that it selects, so each document was loaded whole.',
};

function suggestion(at: string, { paths }: Tape): string {
  const tags = new Set(paths.nodes.filter((path) => !path.isAttribute).map(({ local }) => local));
  const names = at.replace(/\[.*?\]/g, '').match(/[^/|:\s*.][^/|:\s]*(?=[/|\s]|$)/g) ?? [];
  const unknown = names.find((name) => !tags.has(name));
  const near = unknown === undefined ? undefined : closest(unknown, tags);
  return `${near ? `Did you mean ${near}? ` : ''}Use xmltab paths to list the paths.`;
}
