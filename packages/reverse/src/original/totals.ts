/* Counts and sums that stand outside the records, such as a payment file's control sum. */
import { entryOf, qualifiedName } from '@xmltab/core/internal';
import { decimalOf, decimalText } from '../decimal.js';
import type { Notices } from '../notices.js';
import { isContext, type Field } from '../plan/plan.js';
import { textsIn, type Values } from '../value.js';
import { Wrapper, type Gap } from '../wrapper.js';

/** Sums are exact, as whole numbers of this many decimal places. */
const PLACES = 18;
const SCALES = Array.from({ length: PLACES + 1 }, (_, places) => 10n ** BigInt(PLACES - places));
/** A longer text is no amount, and would be slow to read as one. */
const LONGEST = 64;

const COUNT_NAME =
  /count|cnt|nb|num(?!ber$)|size|length|records|rows|items|entries|results|anzahl|^n$/i;
const SUM_NAME = /sum|tot|ttl/i;

/** The measure that counts records. Any other is the index of the field that it sums. */
const COUNT = -1;

/** By measure, in the nearest elements around the records that state a number. */
type Sums = Map<Wrapper, Map<number, bigint>>;

/** A number outside the records, and the nearest element that has both it and records. */
interface Stated {
  readonly path: string;
  readonly text: string;
  readonly value: bigint;
  readonly scope: Wrapper;
}

export class Totals {
  private measures: number[];
  private readonly scopes: Set<Wrapper>;
  private readonly sums: Sums = new Map();
  /** By path, what its number is in every place where the original has it. */
  private readonly rules = new Map<string, number[]>();
  private latest: { gap: Gap; sums: Map<number, bigint>[] } | undefined = undefined;

  constructor(
    private readonly document: Wrapper,
    private readonly fields: readonly Field[],
  ) {
    this.scopes = new Set(Array.from(statedIn(document), ({ scope }) => scope));
    const own = fields.flatMap((field, at) => (field.isLabel || isContext(field) ? [] : [at]));
    this.measures = this.scopes.size > 0 ? [COUNT, ...own] : [];
  }

  /** Takes each record of the original, and after `findRules` each row. */
  add(values: Values, gap: Gap): void {
    if (this.measures.length === 0) return;
    if (this.latest?.gap !== gap) {
      const scopes = gap.parent.chain.filter(
        (each) => this.rules.size > 0 || this.scopes.has(each),
      );
      this.latest = {
        gap,
        sums: scopes.map((scope) => entryOf(this.sums, scope, () => new Map())),
      };
    }
    for (const measure of this.measures) {
      let amount = measure === COUNT ? SCALES[0]! : 0n;
      for (const text of textsIn(values[measure] ?? null)) {
        const value = unitsOf(text);
        if (value !== undefined) amount += value;
        else if (text !== '' && this.rules.size === 0)
          this.measures = this.measures.filter((each) => each !== measure);
      }
      for (const sums of this.latest.sums) sums.set(measure, (sums.get(measure) ?? 0n) + amount);
    }
  }

  /** Decides, once the original's records are added, which numbers are their totals. */
  findRules(): void {
    const byPath = new Map<string, Stated[]>();
    for (const stated of statedIn(this.document))
      entryOf(byPath, stated.path, () => []).push(stated);
    for (const [path, all] of byPath) {
      const name = path.slice(path.lastIndexOf('.') + 1);
      const fitting = this.measures.filter((measure) =>
        all.every((each) => this.holds(each, measure)),
      );
      // One digit, as in a version or an id, often matches by chance.
      const digits = [
        ...new Set(all.map(({ value }) => textOf(value).replace(/^[-0.]+|\./g, ''))),
      ].join('');
      const isNamed = COUNT_NAME.test(name) || SUM_NAME.test(name);
      if (fitting.length === 0 || digits.length < (isNamed ? 1 : 2)) continue;
      this.rules.set(path, fitting.includes(COUNT) && !/sum/i.test(name) ? [COUNT] : fitting);
    }
    this.measures = [...new Set([...this.rules.values()].flat())];
    this.sums.clear();
    this.latest = undefined;
  }

  /** Namespaces the totals that the rows no longer add up to. */
  report(notices: Notices): void {
    for (const stated of this.rules.size > 0 ? statedIn(this.document) : []) {
      const { path, text, scope } = stated;
      const measure = this.rules.get(path)?.find((each) => !this.holds(stated, each));
      if (measure === undefined) continue;
      const what =
        measure === COUNT
          ? 'the count of records'
          : `the sum of ${this.fields[measure]!.header.name}`;
      const now = textOf(this.sums.get(scope)?.get(measure) ?? 0n);
      notices.count(
        'TOTALS_STALE',
        path,
        1,
        () => `${path} (${text.trim()}, but ${what} is ${now})`,
      );
    }
  }

  private holds({ value, scope }: Stated, measure: number): boolean {
    return value === (this.sums.get(scope)?.get(measure) ?? 0n);
  }
}

function* statedIn(wrapper: Wrapper, outer: Wrapper = wrapper, path = ''): Generator<Stated> {
  const scope = wrapper.holdsRecords ? wrapper : outer;
  const children = wrapper.content.filter((item) => item instanceof Wrapper);
  const texts = wrapper.attributes.map<readonly [string, string]>(({ step, value }) => [
    `${path}.${qualifiedName(step)}`,
    value,
  ]);
  if (children.length === 0) texts.push([path, wrapper.text]);
  for (const [path, text] of texts) {
    const value = unitsOf(text);
    if (value !== undefined) yield { path, text, value, scope };
  }
  for (const child of children)
    yield* statedIn(child, scope, `${path && `${path}.`}${qualifiedName(child.step)}`);
}

function unitsOf(text: string): bigint | undefined {
  const decimal = text.length <= LONGEST && decimalOf(text.replace(',', '.'));
  return decimal && decimal.scale <= PLACES ? decimal.units * SCALES[decimal.scale]! : undefined;
}

function textOf(units: bigint): string {
  return decimalText({ units, scale: PLACES }).replace(/\.?0*$/, '');
}
