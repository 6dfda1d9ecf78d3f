import { Profile } from '@xmltab/core/engine';
import type { PathTree } from '@xmltab/core/xml';
import type { StructureInput, StructureOptions } from '../options.js';
import { inputsFrom, readAll, type Inputs } from '../read/input.js';
import { Scan } from '../read/scan.js';
import { choicesFrom, MOST_CHOICES, type Choice } from './choices.js';
import type { Candidate, Description, Namespace } from './description.js';
import { lookAhead } from './look-ahead.js';
import { Together } from './together.js';
import { Trial, untriedCandidate } from './trial.js';

/**
 * The encoding, namespaces and likely records of the whole input. Each candidate's rows and
 * columns come from converting it, so named sources may be opened twice. A stream is read once.
 */
export async function describe(
  input: StructureInput,
  options: StructureOptions = {},
): Promise<Description> {
  const profile = new Profile();
  const scan = new Scan(options, profile);
  const inputs = inputsFrom(input);
  const automatic = options.at === undefined ? new Trial(options, inputs.several) : undefined;
  const ahead = inputs.stream && (await lookAhead(inputs.stream, options));
  const early = ahead?.choices.map((choice) => new Trial(options, false, choice));
  const engines = [automatic ?? [], early ?? []].flat().map(({ engine }) => engine);
  await readAll(
    new Together([scan, ...engines]),
    ahead ? inputsFrom(ahead.stream) : inputs,
    options,
  );
  const notices = scan.end();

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
    encodings: [...scan.encodings],
    bytes: scan.bytes,
    elementCount: profile.elements,
    pathCount: paths.length,
    depth: paths.reduce((most, { path }) => Math.max(most, path.depth), 0),
    namespaces: namespacesIn(scan.tape.paths),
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
  const [first, ...rest] = trials.map(({ engine }) => engine);
  if (first) await readAll(new Together([first, ...rest]), inputs, options);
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
