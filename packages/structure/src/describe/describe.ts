import { inputsOf, Profile, rereadable, TABLE_OPTIONS, type Inputs } from '@xmltab/core/internal';
import type { PathTree } from '@xmltab/core/xml';
import { checkStructureOptions, type StructureInput, type StructureOptions } from '../options.js';
import { Scan } from '../scan.js';
import { choicesFrom, MOST_CHOICES, type Choice } from './choices.js';
import type { Candidate, Description, Namespace } from './description.js';
import { lookAhead } from './look-ahead.js';
import { readTogether } from './together.js';
import { Trial, untriedCandidate } from './trial.js';

/**
 * The encoding, namespaces and likely records of the whole input. Each candidate's rows and
 * columns come from converting it, so named sources may be opened twice. A stream is read once.
 */
export async function describe(
  input: StructureInput,
  options: StructureOptions = {},
): Promise<Description> {
  // Each trial is a conversion, and so heeds a conversion's options.
  const ofOptions = checkStructureOptions(options, TABLE_OPTIONS);
  const profile = new Profile();
  const scan = new Scan(options, profile, ofOptions);
  const given = inputsOf(input, options.encoding, true);
  const [first] = given.sources;
  const isStream = first && !given.several && !first.rereadable && !first.makeRereadable;
  const ahead = isStream ? await lookAhead(first, options) : undefined;
  const inputs = { ...given, sources: ahead ? [ahead.source] : given.sources.map(rereadable) };
  const automatic = options.at === undefined ? new Trial(options, inputs.several) : undefined;
  const early = ahead?.choices.map((choice) => new Trial(options, false, choice));
  await readTogether([scan, automatic ?? [], early ?? []].flat(), inputs, options);
  const notices = scan.end(inputs);

  const detected = automatic?.candidate();
  const choices = choicesFrom(profile, scan, options.at)
    .filter((choice) => !automatic?.covers(choice))
    .slice(0, MOST_CHOICES - (detected ? 1 : 0));
  const trials = early ?? (await tryAll(choices, inputs, options));
  const others = choices.map((choice): Candidate | undefined => {
    const trial = trials.find((tried) => tried.choice!.records === choice.records);
    return trial ? trial.candidate() : untriedCandidate(choice);
  });
  const paths = profile.all.filter(({ path, firstSeen }) => !path.isAttribute && firstSeen > 0);
  return {
    encodings: [...scan.driver.encodings],
    bytes: scan.driver.bytes,
    elementCount: profile.elements,
    pathCount: paths.length,
    depth: paths.reduce((most, { path }) => Math.max(most, path.depth), 0),
    namespaces: namespacesIn(scan.paths),
    candidates: [detected, ...others].filter((candidate) => candidate !== undefined),
    notices,
  };
}

/** Reads the input again. As the number of rows is known, each trial stops at its last. */
async function tryAll(
  choices: Choice[],
  inputs: Inputs,
  options: StructureOptions,
): Promise<Trial[]> {
  const trials = choices.map((choice) => {
    const limit = options.at === undefined ? choice.count : undefined;
    return new Trial(options, inputs.several, choice, limit);
  });
  if (trials.length > 0) await readTogether(trials, inputs, options);
  return trials;
}

/** What each prefix was first bound to, then any other namespace that a name is in. */
function namespacesIn({ prefixes, nodes }: PathTree): Namespace[] {
  const namespaces = [...prefixes].map(([prefix, uri]) => ({ prefix, uri }));
  const known = new Set(prefixes.values());
  for (const { prefix, uri } of nodes) {
    if (!known.has(uri) && prefix !== 'xml') namespaces.push({ prefix, uri });
    known.add(uri);
  }
  return namespaces.filter(({ uri }) => uri !== '');
}
