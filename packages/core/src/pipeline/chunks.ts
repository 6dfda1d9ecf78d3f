/*
 * Reading a chunk of the input in another pass, perhaps in another thread.
 *
 * The chunk is read on the assumption that it starts at a known checkpoint, and must end at the
 * same one. Its result counts only if the leading pass, once it has taken in everything before the
 * chunk, really is at that checkpoint. Otherwise that pass reads the chunk itself. So a wrong guess
 * costs time but never changes a result, and every error comes from the leading pass.
 */
import type { Shareable } from '../driver/shareable.js';
import type { Renumbering } from '../extract/batch.js';
import type { Notice } from '../notice.js';
import { TABLE_OPTIONS } from '../options/option-table.js';
import type { ProfileResult } from '../profile/profile.js';
import { qualifiedName } from '../schema/step.js';
import { Ascii } from '../xml/bytes/ascii.js';
import { spellingIn } from '../xml/decode/spelling.js';
import { DEFAULT_LIMITS } from '../xml/options.js';
import type { ResumePoint } from '../xml/parser/options.js';
import type { Extent } from '../xml/parser/position.js';
import type { PathTree } from '../xml/tape/path-tree.js';
import type { Tag } from '../xml/tape/tag.js';
import { FIRST_TOKEN, type RawAttribute } from '../xml/tape/tape.js';
import { declarationToAttribute } from '../xml/tree/start-tag.js';
import { addPaths, type Pass, type PassSpec, type PathEntry } from './pass.js';

/** A place between two records. Plain data, as is a chunk's result. */
export interface Checkpoint {
  readonly ancestors: readonly (readonly [name: string, declarations: RawAttribute[]])[];
  /** The state of each consumer that is shared. */
  readonly states: readonly unknown[];
  readonly resume: ResumePoint;
  /** Equal for two checkpoints with the same ancestors and states. */
  readonly key: string;
}

/** All that reading a chunk showed, but for its rows. */
export interface ChunkResult {
  readonly extracted: unknown;
  readonly profiled: ProfileResult | undefined;
  /** The paths that the worker's setup lacks, and the id of the first of them. */
  readonly paths: readonly PathEntry[];
  readonly firstPath: number;
  readonly recordPaths: readonly number[];
  readonly prefixes: ReadonlyMap<string, string>;
  readonly notices: readonly Notice[];
  readonly bytes: number;
  /** What the driver's filter counted. */
  readonly filtered: number;
  /** For a chunk from the middle of an input, its lines and columns. */
  readonly extent: Extent | undefined;
}

/** The spec by which workers read like a pass that is past its sample, or nothing if they cannot. */
export function workerSetupOf(pass: Pass): PassSpec | undefined {
  const { spec, settings, selector, driver } = pass;
  if (!pass.isLocal || settings.limit < Infinity || settings.options.recover) return undefined;
  try {
    selector?.checkPrefixes();
    pass.extractor?.checkPrefixes?.();
  } catch {
    // What a prefix matches would depend on which chunks had declared it.
    return undefined;
  }
  const options = Object.fromEntries(
    Object.entries(settings.options).filter(
      ([name, value]) => name in TABLE_OPTIONS && name !== 'signal' && typeof value !== 'function',
    ),
  );
  const { paths } = driver.tape;
  return {
    ...spec,
    ...pass.decided(),
    options,
    prefixes: new Map(paths.prefixes),
    paths: pathsFrom(paths, 1),
  };
}

/** Where a pass stands, if that is cleanly between two records of an input. */
export function checkpointOf(pass: Pass): Checkpoint | undefined {
  const { parser, tape, source, filter } = pass.driver;
  if (!parser?.isResumable || !pass.isLocal) return undefined;
  parser.flush();
  filter?.pass();
  pass.driver.drain();
  if (!parser.settled || tape.length > FIRST_TOKEN || source.pendingText !== 0) return undefined;
  const resume = parser.resumePoint();
  const states = sharedBy(pass).map((consumer) => consumer.checkpoint());
  if (!resume || states.includes(undefined)) return undefined;
  const tags: Tag[] = [];
  for (let tag = tape.current; tag.parent; tag = tag.parent) tags.push(tag);
  const ancestors = tags
    .reverse()
    .map(({ name, declarations }) => [name, declarations.map(declarationToAttribute)] as const);
  return { ancestors, states, resume, key: JSON.stringify([ancestors, states, resume.encoding]) };
}

export function isSameCheckpoint(a: Checkpoint | undefined, b: Checkpoint | undefined): boolean {
  return a !== undefined && a.key === b?.key && a.resume.dtd === b.resume.dtd;
}

/** The names, as written, of the elements before which the input is best cut. */
export function cutNames(pass: Pass): string[] {
  return [...new Set(pass.cutPaths().map(qualifiedName))];
}

/** How the input spells the start of a tag before which it is best cut. */
export interface CutMark {
  readonly bytes: Uint8Array;
  /** How far past its start is the byte that shows the name to have ended. */
  readonly after: number;
}

/** Best first. */
export function cutMarks(pass: Pass): CutMark[] {
  const encoding = pass.driver.parser?.encoding ?? 'utf-8';
  const lowByte = spellingIn(encoding, ' ')!.indexOf(Ascii.Space);
  return cutNames(pass).flatMap((name) => {
    const bytes = spellingIn(encoding, `<${name}`);
    return bytes ? { bytes, after: bytes.length + lowByte } : [];
  });
}

/** Reads chunks in a worker: each some whole inputs, or a stretch between two checkpoints. */
export class ChunkReader {
  private from: Checkpoint | undefined = undefined;
  /** Whether the last chunk left nothing behind but tags and gaps, which are slow to learn again. */
  private isClean = false;

  /** The spec of `pass` is what `workerSetupOf` gave. */
  constructor(readonly pass: Pass) {}

  /** Whether it would read a further chunk just as a new reader would. */
  mayGoOn(from: Checkpoint | undefined): boolean {
    return this.isClean && (from ? isSameCheckpoint(from, this.from) : !this.from);
  }

  /** Starts a chunk: in the middle of `file`, or without `from` before an input. */
  start(file: string, from: Checkpoint | undefined): void {
    const { driver } = this.pass;
    const { tape, source } = driver;
    if (from && !this.from) {
      for (const [name, declarations] of from.ancestors) source.open(name, declarations);
      driver.filter?.pass();
      driver.drain();
    }
    sharedBy(this.pass).forEach((consumer, index) =>
      consumer.startChunk(tape, file, from?.states[index]),
    );
    this.from = from;
    this.isClean = false;
    if (from) driver.startParser(file, from.resume);
    else driver.parser = undefined;
    driver.bytes = driver.inputNotices.length = 0;
  }

  /** Makes the last rows. Gives nothing if the leading pass must read the chunk itself. */
  end(): ChunkResult | undefined {
    const { pass, from } = this;
    const { driver, spec, extractor, profile, selector } = pass;
    if (from && checkpointOf(pass)?.key !== from.key) return undefined;
    driver.drain();
    const [extracted, profiled] = [extractor?.endChunk(), profile?.endChunk()];
    if ((extractor && !extracted) || (profile && !profiled)) return undefined;
    const firstPath = spec.paths!.length + 1;
    const paths = pathsFrom(driver.tape.paths, firstPath);
    this.isClean = paths.length === 0 && pass.decided().fields?.length === spec.fields?.length;
    return {
      extracted,
      profiled,
      paths,
      firstPath,
      recordPaths: Array.from(selector?.matchedPaths ?? [], ({ id }) => id),
      prefixes: new Map([...driver.tape.paths.prefixes].slice(spec.prefixes!.size)),
      notices: driver.parser?.notices ?? [...driver.inputNotices],
      bytes: driver.bytes,
      filtered: driver.filter?.count ?? 0,
      extent: driver.parser?.measure(),
    };
  }
}

/**
 * Moves the leading pass over a chunk that starts where it stands. Returns what the chunk's rows
 * need to fit in, or nothing if the pass must read the chunk itself.
 */
export function mergeChunk(pass: Pass, result: ChunkResult): Renumbering | undefined {
  const { driver, settings, extractor, profile, selector } = pass;
  const { tape, parser } = driver;
  const { extent, notices } = result;
  // Only the leading parser knows the true place of a notice, or of the path that is one too many.
  const isKnown = ({ code, count }: Notice): boolean =>
    count === undefined && parser!.notices.some((known) => known.code === code);
  const { maxPaths = DEFAULT_LIMITS.maxPaths } = settings.options;
  if (extent && !notices.every(isKnown)) return undefined;
  if (tape.paths.nodes.length + result.paths.length > maxPaths) return undefined;

  const paths = addPaths(tape.paths, result.firstPath, result.paths);
  const renumbering = extractor ? extractor.merge(tape, result.extracted, paths) : {};
  if (!renumbering) return undefined;
  profile?.merge(tape, result.profiled!, paths);
  for (const id of result.recordPaths) selector!.matchedPaths.add(paths[id]!);
  for (const [prefix, uri] of result.prefixes) tape.paths.declare(prefix, uri);
  if (extent) parser!.skip(extent);
  else driver.inputNotices.push(...notices);
  if (extent && driver.filter) driver.filter.count += result.filtered;
  driver.bytes += result.bytes;
  return renumbering;
}

function sharedBy({ extractor, profile }: Pass): Shareable[] {
  return [extractor, profile].filter((consumer) => consumer !== undefined);
}

function pathsFrom({ nodes }: PathTree, first: number): PathEntry[] {
  return nodes.slice(first).map(({ parent, step }) => [parent!.id, step]);
}
