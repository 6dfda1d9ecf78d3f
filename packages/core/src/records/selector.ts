import type { TapeConsumer } from '../driver/tape-driver.js';
import { XmltabError } from '../error.js';
import { option, phrase } from '../remedy.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { FIRST_TOKEN, type Tape } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { elementFromTape } from '../xml/tree/builder.js';
import { DocumentNode, type XmlNode } from '../xml/tree/node.js';
import type { CompiledXPath } from '../xml/xpath/compile.js';
import { patternsFromRecords } from './pattern.js';
import { Reach } from './reach.js';
import { StreamMarker } from './stream-marker.js';
import { xpathOptions, type XPathSettings } from './xpath-names.js';

/** Sets `Bits.Marked` on the `Open` token of every element that `records` selects. */
export class RecordSelector implements TapeConsumer {
  /** The paths at which it has marked an element. */
  readonly matchedPaths = new Set<PathNode>();
  /** Whether the elements that it marks may have different local names. */
  readonly mayMixTags: boolean;
  private readonly streamed: StreamMarker;
  private readonly loaded: readonly CompiledXPath[];
  /** The token after the last root on which `loaded` was evaluated. */
  private loadedUpTo: number = FIRST_TOKEN;
  /** What `mark` last returned. */
  private marked: number = FIRST_TOKEN;
  private pathsSeen = 0;
  private nests = false;

  /** `optionName` is the option that gave the records, for errors. */
  constructor(
    private readonly tape: Tape,
    records: readonly string[],
    settings: XPathSettings,
    private readonly optionName = 'records',
  ) {
    const xpath = xpathOptions(tape, settings);
    const { streamed, loaded } = patternsFromRecords(records, xpath, optionName);
    this.streamed = new StreamMarker(tape, streamed, this.matchedPaths);
    this.loaded = loaded;
    const tags = new Set(this.streamed.steps().flatMap(({ next, local }) => (next ? [] : [local])));
    this.mayMixTags = loaded.length > 0 || tags.size > 1 || tags.has('*');
  }

  /** Whether it holds a whole document in memory before it can mark anything in it. */
  get loadsDocument(): boolean {
    return this.loaded.length > 0 || this.streamed.hasHeldRoot;
  }

  /** Whether an element's mark depends on nothing but itself and its ancestors' names. */
  get isLocal(): boolean {
    const isLocal = this.streamed
      .steps()
      .every(
        ({ hasPosition, reach, next }) =>
          !hasPosition && (next ? reach === Reach.Name : !(reach & Reach.Ancestors)),
      );
    return isLocal && !this.loadsDocument;
  }

  /** Whether a marked element may lie inside another. */
  get mayNest(): boolean {
    const { matchedPaths } = this;
    if (!this.nests && this.pathsSeen < matchedPaths.size) {
      this.pathsSeen = matchedPaths.size;
      this.nests = [...matchedPaths].some((path) =>
        path.parent!.steps().some((step) => matchedPaths.has(step)),
      );
    }
    return this.nests;
  }

  /** It must be a driver's first consumer. Those after it read only tokens whose marks are final. */
  read(_tape: Tape, from: number): number {
    this.shift(this.marked - from);
    return (this.marked = this.mark());
  }

  /** Marks what it can, and returns the index of the first token whose mark is not yet final. */
  mark(): number {
    this.streamed.mark();
    if (this.loaded.length === 0) return this.streamed.position;
    const { tape } = this;
    while (this.loadedUpTo < tape.length) {
      const at = this.loadedUpTo;
      const isRoot = tape.kindAt(at) === Token.Open;
      if (isRoot && tape.closeOf(at) === 0) break;
      if (isRoot) this.markDocument(at);
      this.loadedUpTo = (isRoot ? tape.closeOf(at) : at) + Slot.Size;
    }
    return Math.min(this.loadedUpTo, this.streamed.position);
  }

  /** Drops the tape's tokens before `at`, which must not be past what `mark` returned. */
  drop(at: number): void {
    this.tape.drop(at);
    this.shift(at - FIRST_TOKEN);
  }

  /** Throws if a prefix was never declared. Only the end of the input settles that. */
  checkPrefixes(): void {
    const streamed = this.streamed.steps().flatMap(({ name, predicates }) => [name, ...predicates]);
    for (const xpath of [...streamed, ...this.loaded]) xpath.checkPrefixes();
  }

  /** Takes note that the tape has dropped this many integers. */
  private shift(distance: number): void {
    this.streamed.position -= distance;
    if (this.loaded.length > 0) this.loadedUpTo -= distance;
  }

  private markDocument(root: number): void {
    const { tape } = this;
    const document = new DocumentNode();
    const opens = new Map<XmlNode, number>([[document, root]]);
    elementFromTape(tape, root, document, (element, open) => opens.set(element, open));
    for (const xpath of this.loaded) {
      for (const node of xpath.evaluate(document) as readonly XmlNode[]) {
        const open = opens.get(node);
        if (open === undefined) throw notElements(node, this.optionName);
        tape.tokens[open]! |= Bits.Marked;
        this.matchedPaths.add(tape.pathAt(open));
      }
    }
  }
}

function notElements({ kind }: XmlNode, name: string): XmltabError {
  return new XmltabError(
    'INVALID_OPTION',
    phrase`${option(name)} must select elements, but selects ${kind} nodes.`,
    {
      hint:
        name === 'records'
          ? phrase`Select the elements that hold them, and pick the values with ${option('column', 'NAME=XPATH')}.`
          : undefined,
    },
  );
}
