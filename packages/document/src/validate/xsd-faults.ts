/*
 * Validation against a schema. libxml2-wasm finds the path of each fault by a walk of its siblings,
 * which takes quadratic time, and libxml2 keeps an element's line in 16 bits. So the faults are
 * collected here as pointers to elements, and their paths and lines are found for all at once.
 */
import type { ErrorDetail, XmlDocument, XsdValidator } from 'libxml2-wasm';
import type * as Bindings from 'libxml2-wasm/lib/libxml2.mjs';
import { startTagLines } from './start-tag-lines.js';

/** The address of a node in libxml2's memory, or 0 for none. */
type Pointer = number;

interface RawFault {
  readonly detail: ErrorDetail;
  readonly element: Pointer;
}

/** The line that libxml2 stores for this one and every later one. */
const LAST_LINE = 0xffff;
const ELEMENT_NODE = 1;

let loading: Promise<XsdChecker> | undefined;

export function loadXsdChecker(): Promise<XsdChecker> {
  loading ??= import('libxml2-wasm/lib/libxml2.mjs').then((bindings) => new XsdChecker(bindings));
  return loading;
}

export class XsdChecker {
  private readonly nodes: typeof Bindings.XmlNodeStruct;
  private readonly collector: number;
  private collected: RawFault[] = [];

  constructor(private readonly bindings: typeof Bindings) {
    const { XmlErrorStruct: errors } = bindings;
    this.nodes = bindings.XmlNodeStruct;
    const collect = (_: Pointer, error: Pointer): void => {
      const detail = {
        message: errors.message(error),
        level: errors.level(error),
        file: errors.file(error) ?? undefined,
        line: errors.line(error),
        col: errors.col(error),
      };
      this.collected.push({ detail, element: errors.node(error) });
    };
    this.collector = (bindings as unknown as Callbacks).addFunction(collect, 'vii');
  }

  /** Throws what `validator.validate` would. `text` is what `document` was parsed from. */
  validate(validator: XsdValidator, document: XmlDocument, text: string): void {
    const { error: handlers, XmlLibError } = this.bindings;
    const { errorCollector } = handlers;
    handlers.errorCollector = this.collector;
    try {
      validator.validate(document);
    } catch (error) {
      if (this.collected.length === 0) throw error;
      throw new XmlLibError('The document is not valid.', this.located(this.collected, text));
    } finally {
      handlers.errorCollector = errorCollector;
      this.collected = [];
    }
  }

  private located(faults: readonly RawFault[], text: string): ErrorDetail[] {
    const elements = faults.map(({ element }) => element).filter((element) => element !== 0);
    const paths = this.pathsOf(elements);
    const late = new Set(elements.filter((element) => this.isLate(element)));
    const lines = this.linesOf(late, text);
    return faults.map(({ detail, element }) => {
      const isCapped = element === 0 ? detail.line === LAST_LINE : late.has(element);
      // Line 0 is no line, which is better than a wrong one.
      const line = isCapped ? (lines.get(element) ?? 0) : detail.line;
      return { ...detail, line, xpath: paths.get(element) };
    });
  }

  /** The XPaths of `elements` and their ancestors. Each parent's children are walked once. */
  private pathsOf(elements: readonly Pointer[]): Map<Pointer, string> {
    const paths = new Map<Pointer, string>();
    if (elements.length === 0) return paths;
    const wanted = new Set(elements);
    for (const node of wanted) if (this.nodes.parent(node)) wanted.add(this.nodes.parent(node));
    paths.set(this.nodes.doc(elements[0]!), '');
    for (const [parent, path] of paths) {
      const counts = new Map<string, number>();
      const steps: { child: Pointer; name: string; position: number }[] = [];
      for (const child of this.childElements(parent)) {
        const name = this.stepName(child);
        for (const key of name === '*' ? ['*'] : ['*', name]) {
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        if (wanted.has(child)) steps.push({ child, name, position: counts.get(name)! });
      }
      for (const { child, name, position } of steps) {
        paths.set(child, `${path}/${name}${counts.get(name) === 1 ? '' : `[${position}]`}`);
      }
    }
    return paths;
  }

  /** An element in a default namespace has no name that an XPath can use without a prefix. */
  private stepName(element: Pointer): string {
    const namespace = this.nodes.namespace(element);
    const name = this.nodes.name_(element);
    if (namespace === 0) return name;
    const prefix = this.bindings.XmlNsStruct.prefix(namespace);
    return prefix ? `${prefix}:${name}` : '*';
  }

  /** The late elements, in order, are the start tags of `text` from `LAST_LINE` on. */
  private linesOf(wanted: ReadonlySet<Pointer>, text: string): Map<Pointer, number> {
    const lines = new Map<Pointer, number>();
    const [any] = wanted;
    if (any === undefined) return lines;
    const tagLines = startTagLines(text).filter((line) => line >= LAST_LINE);
    let count = 0;
    const open = [this.childElements(this.nodes.doc(any))];
    while (open.length > 0) {
      const next = open.at(-1)!.next();
      if (next.done) {
        open.pop();
        continue;
      }
      if (wanted.has(next.value)) lines.set(next.value, tagLines[count]!);
      if (this.isLate(next.value)) count++;
      open.push(this.childElements(next.value));
    }
    // An external entity of that many lines adds late elements that are not in `text`.
    if (count !== tagLines.length) lines.clear();
    return lines;
  }

  private isLate(element: Pointer): boolean {
    return (this.nodes.line(element) & LAST_LINE) === LAST_LINE;
  }

  private *childElements(parent: Pointer): Generator<Pointer> {
    for (let node = this.nodes.children(parent); node !== 0; node = this.nodes.next(node)) {
      if (this.nodes.type(node) === ELEMENT_NODE) yield node;
    }
  }
}

/** Exported by the bindings, but not declared. */
interface Callbacks {
  addFunction(callback: (...pointers: Pointer[]) => void, signature: string): number;
}
