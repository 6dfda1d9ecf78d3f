// For front ends, which can each take only some of the remedies that a hint offers.
import { remediesIn, type Phrase, type Remedy, type Words } from './remedy.js';

/** The options that a remedy is about. */
export function remedyOptions(remedy: Remedy): string[] {
  if ('command' in remedy) return [];
  if ('set' in remedy) return Object.keys(remedy.set);
  return ['unset' in remedy ? remedy.unset : remedy.option];
}

const SENTENCE_START = /(?<=[.?])(?=\s+[A-Z])|(?=\n[A-Z])/;
const ALTERNATIVE_START = /(?=, or )/;

/**
 * Parts a hint into what a front end can follow and the sentences that it cannot. `canTake` gets a
 * remedy and all those of its sentence. A sentence that goes on ", or" with an alternative that
 * cannot be taken is kept up to there.
 */
export function partHint(
  hint: Words,
  canTake: (remedy: Remedy, inSentence: readonly Remedy[]) => boolean,
): { kept: Phrase; dropped: Phrase } {
  const kept: Phrase[] = [];
  const dropped: Phrase[] = [];
  for (const sentence of split([hint].flat(), SENTENCE_START)) {
    const clauses = split(sentence, ALTERNATIVE_START);
    const cut = clauses.findIndex((clause) =>
      remediesIn(clause).some((remedy) => !canTake(remedy, remediesIn(sentence))),
    );
    if (cut < 0) kept.push(sentence);
    else dropped.push(sentence);
    if (cut > 0) kept.push(...clauses.slice(0, cut), ['.']);
  }
  return { kept: kept.flat(), dropped: dropped.flat() };
}

/** Cuts a phrase wherever `start` matches in its text. */
function split(whole: Phrase, start: RegExp): Phrase[] {
  const pieces: (string | Remedy)[][] = [[]];
  for (const part of joinTexts(whole)) {
    // A match at the very start of a text would not split it.
    const [first, ...rest] = typeof part === 'string' ? `-${part}`.split(start) : [];
    pieces.at(-1)!.push(first?.slice(1) ?? part);
    pieces.push(...rest.map((text) => [text]));
  }
  return pieces;
}

function joinTexts(whole: Phrase): Phrase {
  const parts: (string | Remedy)[] = [];
  for (const part of whole) {
    const last = parts.at(-1);
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
    else parts.push(part);
  }
  return parts;
}
