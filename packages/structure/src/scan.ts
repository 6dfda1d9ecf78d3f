import { XmltabError, type Notice } from '@xmltab/core';
import {
  closest,
  command,
  feed,
  inputsOf,
  notice,
  option,
  pairList,
  phrase,
  quoted,
  RecordSelector,
  sentences,
  TapeDriver,
  Within,
  type Inputs,
  type TapeConsumer,
} from '@xmltab/core/internal';
import type { PathNode, PathTree, Tape, TapeOptions } from '@xmltab/core/xml';
import type { StructureInput, StructureOptions } from './options.js';

/** What a scan hands its tokens to. */
export interface ScanConsumer extends TapeConsumer {
  /** Told of a path at which `at` selects an element, before that element is read. */
  enclose?(tape: Tape, path: PathNode): void;
}

/** One reading of the inputs, whose consumer gets the tokens that `at` selects. */
export class Scan {
  readonly driver: TapeDriver;
  private readonly selector: RecordSelector | undefined;
  private readonly selected = new Set<PathNode>();

  /** `notices` are those that the options have given rise to. */
  constructor(
    private readonly options: StructureOptions & TapeOptions,
    consumer: ScanConsumer,
    private readonly notices: readonly Notice[] = [],
  ) {
    this.driver = new TapeDriver({ ...options, limit: undefined });
    if (options.at == null) {
      this.driver.add(consumer);
      return;
    }
    const { tape } = this.driver;
    const ns = new Map(pairList('ns', options.ns));
    this.selector = new RecordSelector(tape, [options.at], { ns, options }, 'at');
    const enter = (open: number): void => {
      const path = tape.pathAt(open);
      if (!this.selected.has(path)) consumer.enclose?.(tape, path);
      this.selected.add(path);
    };
    this.driver.add(this.selector, new Within({ inside: consumer, enter }));
  }

  get paths(): PathTree {
    return this.driver.tape.paths;
  }

  /** The outermost paths that were read: the roots, or those that `at` selects. */
  get tops(): PathNode[] {
    const { selected } = this;
    if (!this.selector) return this.paths.root.children;
    const isOutermost = (path: PathNode): boolean =>
      !path.parent!.steps().some((step) => selected.has(step));
    return [...selected].filter(isOutermost);
  }

  /** Reads a whole input, and pauses once the consumer has had each chunk. */
  async *steps(input: StructureInput): AsyncGenerator<void> {
    const { driver, options } = this;
    const inputs = inputsOf(input, options.encoding);
    for await (const { bytes } of feed(driver, inputs, options)) {
      driver.drain();
      options.onProgress?.({ bytes });
      yield;
    }
    this.end(inputs);
  }

  async read(input: StructureInput): Promise<this> {
    const steps = this.steps(input);
    while (!(await steps.next()).done);
    return this;
  }

  /** Reads the last tokens, reports the notices, and throws if nothing was selected. */
  end(inputs: Inputs): Notice[] {
    const { driver, selector, options, paths } = this;
    driver.drain();
    selector?.checkPrefixes();
    const notices = [...this.notices, ...(inputs.notices ?? []), ...driver.inputNotices];
    if (selector?.loadsDocument) {
      const message = phrase`${option('at')} looks beyond the elements that it selects, so each document was loaded whole.`;
      notices.push(notice('DOCUMENT_LOADED', 'info', message));
    }
    for (const each of notices) options.onNotice?.(each);
    if (paths.root.children.length === 0) {
      throw new XmltabError('NO_RECORDS', 'No input holds any XML.');
    }
    if (selector && this.selected.size === 0) throw noMatch(options.at!, paths);
    return notices;
  }
}

function noMatch(at: string, { nodes }: PathTree): XmltabError {
  const tags = new Set(nodes.filter((path) => !path.isAttribute).map(({ local }) => local));
  const names = at.replace(/\[.*?\]/g, '').match(/[^/|:\s*.][^/|:\s]*(?=[/|\s]|$)/g) ?? [];
  const unknown = names.find((name) => !tags.has(name));
  const near = unknown && closest(unknown, tags);
  return new XmltabError('NO_RECORDS', phrase`No element matches ${option('at')} ${quoted(at)}.`, {
    hint: sentences(
      near && `Did you mean ${near}?`,
      phrase`Use ${command('paths', 'getPaths')} to list the paths.`,
    ),
  });
}
