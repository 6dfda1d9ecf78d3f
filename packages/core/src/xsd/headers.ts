/*
 * A header names a place by some of its steps in order, ending with the last: `CdtrAcct.IBAN` for
 * `CdtrAcct/Id/IBAN`. Steps are parted by dots or slashes, and may have their `@` and prefix.
 */
import { XmltabError } from '../error.js';
import { phrase, set, type Remedy } from '../remedy.js';
import { bestFitting } from '../schema/short-header.js';
import { pathText, qualifiedName } from '../schema/step.js';
import { closest, listed, quoted } from '../wording.js';
import type { Step } from '../xml/tape/step.js';
import { placesUnder, type XsdPlace } from './place.js';
import { placePath } from './records.js';

/** So many places are searched, nearest first. A whole path reaches any other. */
const MOST_PLACES = 50_000;

/** Among more places with one name than this, a short header is rare and slow to find. */
const MOST_NAMESAKES = 200;

const MOST_CHOICES = 12;

/** The places that hold values in documents with these records, by the headers that name them. */
export class XsdHeaders {
  private readonly root: XsdPlace;
  /** By the last dotted part of their local name, with those in the record first. */
  private readonly byEnding = new Map<string, XsdPlace[]>();

  constructor(private readonly record: XsdPlace) {
    this.root = record.chain()[0]!;
    for (const start of new Set([record, this.root])) {
      const isDone = (place: XsdPlace): boolean => place === record && start !== record;
      const skips = (place: XsdPlace): boolean =>
        isDone(place) || (place.recursesTo !== undefined && !record.chain().includes(place));
      let count = 0;
      for (const place of placesUnder([start], skips)) {
        if (++count > MOST_PLACES) break;
        if (!isDone(place) && holdsValue(place)) this.add(place);
      }
    }
  }

  /**
   * The places that a header fits best: one, none, or the several that tie. A whole path from the
   * record or from `/` wins. Otherwise those win that skip the fewest steps between the named ones.
   */
  matches(header: string): XsdPlace[] {
    const text = header.trim().replaceAll('/', '.');
    const isAbsolute = header.trim().startsWith('/');
    const whole = isAbsolute
      ? atWholePath([this.root], text.slice(1))
      : atWholePath(this.record.children, text);
    if (isAbsolute || whole.length > 0) return asSpelled(whole, text);
    const namesakes = this.byEnding.get(endingOf(text)) ?? [];
    return asSpelled(bestFitting(namesakes, spellingsUpwards, text), text);
  }

  /** The one place of a header, or an error. `remedyFor` words the use of another header. */
  find(
    header: string,
    remedyFor: (choice: string) => Remedy = (choice) => set({ rename: { [header]: choice } }),
  ): XsdPlace {
    const places = this.matches(header);
    if (places.length === 1) return places[0]!;
    if (places.length === 0) {
      const ending = endingOf(header.trim());
      const [near] = this.byEnding.get(closest(ending, this.byEnding.keys()) ?? '') ?? [];
      throw new XmltabError('UNKNOWN_COLUMN', `The schema has no place for ${quoted(header)}.`, {
        hint: near && phrase`Did you mean ${remedyFor(this.headerOf(near))}?`,
      });
    }
    const choices = places.map((place, index) =>
      index > MOST_CHOICES ? '' : this.headerOf(place),
    );
    throw new XmltabError(
      'UNKNOWN_COLUMN',
      `${quoted(header)} fits several places in the schema: ${listed(choices, MOST_CHOICES)}.`,
      { hint: phrase`Choose one, such as with ${remedyFor(choices[0]!)}.` },
    );
  }

  /** A short header that names this place alone. That of an attribute starts with its element. */
  headerOf(place: XsdPlace): string {
    const chain = place.chain();
    const shared = this.record.chain().filter((each, index) => each === chain[index]).length;
    const names = chain.map(({ step }) => step.local);
    const own = place.step.axis === 'attribute' && place.parent !== this.record ? 2 : 1;
    const last = names.slice(-own);
    const withParent = names.slice(-own - 1);
    const between = names.slice(shared, -own - 1);
    // `Acct.Id` for `Acct/Id/Other/Id` would be clear to this class, but not to a reader.
    const isMisleading = names.slice(0, -own).includes(last[0]!);
    const short = [
      last,
      withParent,
      ...(isMisleading ? [] : between.map((name) => [name, ...last])),
      ...between.map((name) => [name, ...withParent]),
      ...names.map((_, index) => names.slice(-index - own)),
    ];
    const whole = chain.slice(shared).map(({ step }) => pathText([step]));
    const isCommon = (this.byEnding.get(endingOf(place.step.local))?.length ?? 0) > MOST_NAMESAKES;
    if (isCommon && !chain.includes(this.record)) return placePath(place);
    const headers = [...(isCommon ? [] : short), whole].map((steps) => steps.join('.'));
    const isOwn = (header: string): boolean => {
      const places = this.matches(header);
      return places.length === 1 && places[0] === place;
    };
    return headers.find(isOwn) ?? placePath(place);
  }

  private add(place: XsdPlace): void {
    const ending = endingOf(place.step.local);
    if (!this.byEnding.has(ending)) this.byEnding.set(ending, []);
    this.byEnding.get(ending)!.push(place);
  }
}

/** Whether a place can have text of its own. */
export function holdsValue({ declaration: { type } }: XsdPlace): boolean {
  return type.kind === 'simple' || type.text !== undefined || type.mixed;
}

function endingOf(text: string): string {
  return text.split(/[./@:]/).at(-1)!;
}

function spellingsOf(step: Step): string[] {
  const names = step.prefix ? [step.local, qualifiedName(step)] : [step.local];
  return step.axis === 'attribute' ? [...names, ...names.map((name) => `@${name}`)] : names;
}

function atWholePath(starts: readonly XsdPlace[], text: string): XsdPlace[] {
  const found: XsdPlace[] = [];
  const open = starts.map((place) => ({ place, rest: text }));
  for (const { place, rest } of open) {
    for (const name of spellingsOf(place.step)) {
      if (rest === name && holdsValue(place)) found.push(place);
      if (!rest.startsWith(`${name}.`)) continue;
      for (const child of place.children)
        open.push({ place: child, rest: rest.slice(name.length + 1) });
    }
  }
  return found;
}

function* spellingsUpwards(place: XsdPlace): Generator<string[]> {
  for (let at: XsdPlace | undefined = place; at; at = at.parent) yield spellingsOf(at.step);
}

/** Among siblings with one local name, `id` is the element rather than `@id` or `x:id`. */
function asSpelled(places: readonly XsdPlace[], text: string): XsdPlace[] {
  const exact = new Set(places.filter(({ step }) => `.${text}`.endsWith(`.${pathText([step])}`)));
  const settled = new Set([...exact].map(({ parent }) => parent));
  return places.filter((place) => exact.has(place) || !settled.has(place.parent));
}
