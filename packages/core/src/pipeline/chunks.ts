/*
 * Reading a piece of the input in another engine, perhaps in another thread.
 *
 * The piece is read on the assumption that it starts at a known checkpoint, and must end at the
 * same one. Its findings count only if the leading engine, once it has taken in everything before
 * the piece, really is at that checkpoint. Otherwise that engine reads the piece itself. So a wrong
 * guess costs time but never changes a result, and every error comes from the leading engine.
 */
import type { FieldState } from '../schema/field-tree.js';
import type { FieldStep } from '../schema/field.js';
import type { Notice } from '../notice.js';
import type { TableOptions } from '../options/table-options.js';
import type { CellBatch } from '../extract/batch.js';
import type { Plan } from '../detect/plan.js';
import type { FrameState } from '../extract/ancestor-context.js';
import { DEFAULT_LIMITS } from '../xml/options.js';
import type { ResumePoint } from '../xml/parser/options.js';
import { XmlParser } from '../xml/parser/parser.js';
import type { Extent } from '../xml/parser/position.js';
import { lastStep, type PathStep, type PathTree } from '../xml/tape/path-tree.js';
import type { Tag } from '../xml/tape/tag.js';
import { FIRST_TOKEN, type RawAttribute } from '../xml/tape/tape.js';
import { declarationToAttribute } from '../xml/tree/start-tag.js';
import { TableEngine } from '../compat/table-engine.js';

/** What every piece is read by. Plain data, as are the two below. */
export interface Briefing {
  readonly options: TableOptions;
  readonly plan: Plan;
  readonly prefixes: ReadonlyMap<string, string>;
  /** The paths and fields of the sample, so that they have the same ids in every engine. */
  readonly paths: readonly PathEntry[];
  readonly fields: readonly (readonly [parent: number, step: FieldStep])[];
}

type PathEntry = readonly [parent: number, step: PathStep];

/** A place between two records. */
export interface Checkpoint {
  readonly ancestors: readonly (readonly [name: string, declarations: RawAttribute[]])[];
  readonly surroundings: readonly FrameState[];
  readonly resume: ResumePoint;
  /** Equal for two checkpoints with the same ancestors and surroundings. */
  readonly key: string;
}

/** All that reading a piece showed, but for its rows. */
export interface Findings {
  readonly rowCount: number;
  readonly fields: readonly FieldState[];
  /** The paths that the briefing lacks, and the id of the first of them. */
  readonly paths: readonly PathEntry[];
  readonly firstPath: number;
  readonly outside: ReadonlyMap<string, number>;
  readonly dropped: ReadonlyMap<string, number>;
  readonly notices: readonly Notice[];
  readonly bytes: number;
  /** For a piece from the middle of an input, its lines and columns. */
  readonly extent: Extent | undefined;
}

/** The briefing of an engine that has read its sample, or nothing if its rows cannot be shared out. */
export function briefingOf({ reader, settings, tape }: TableEngine): Briefing | undefined {
  if (!reader?.isLocal || settings.limit < Infinity || settings.options.recover) return undefined;
  try {
    reader.checkPrefixes();
  } catch {
    // What a prefix matches would depend on which pieces had declared it.
    return undefined;
  }
  const options = Object.fromEntries(
    Object.entries(settings.options).filter(
      ([name, value]) => name !== 'signal' && typeof value !== 'function',
    ),
  );
  const fields = reader.fields.all.slice(1).map(({ parent, step }) => [parent!.id, step] as const);
  const paths = pathsFrom(tape.paths, 1);
  return { options, plan: reader.plan, prefixes: new Map(tape.paths.prefixes), paths, fields };
}

function pathsFrom({ nodes }: PathTree, first: number): PathEntry[] {
  return nodes.slice(first).map((path) => [path.parent!.id, lastStep(path)]);
}

/** Where an engine stands, if that is cleanly between two records of an input in UTF-8. */
export function checkpointOf(engine: TableEngine): Checkpoint | undefined {
  const { parser, reader, tape } = engine;
  if (!parser?.plainUtf8 || !reader) return undefined;
  parser.flush();
  engine.drain();
  if (!parser.settled || tape.length > FIRST_TOKEN || tape.pendingText !== 0) return undefined;
  const resume = parser.resumePoint();
  const surroundings = reader.surroundings.state();
  if (!resume || !surroundings) return undefined;
  const tags: Tag[] = [];
  for (let tag = tape.current; tag.parent; tag = tag.parent) tags.push(tag);
  const ancestors = tags
    .reverse()
    .map(({ name, declarations }) => [name, declarations.map(declarationToAttribute)] as const);
  return { ancestors, surroundings, resume, key: JSON.stringify([ancestors, surroundings]) };
}

export function isSameCheckpoint(a: Checkpoint | undefined, b: Checkpoint | undefined): boolean {
  return a !== undefined && a.key === b?.key && a.resume.dtd === b.resume.dtd;
}

/**
 * The names, as written, of the elements before which the input is best cut: the records, or their
 * outermost ancestors that repeat, as context changes with those.
 */
export function cutNames({ reader, profile }: TableEngine): string[] {
  const names = [...(reader?.selector.matchedPaths ?? [])].map((record) => {
    const { prefix, local } =
      record.steps().find((path) => path.depth > 1 && profile.repeats(path)) ?? record;
    return prefix ? `${prefix}:${local}` : local;
  });
  return [...new Set(names)];
}

/** An engine that reads pieces: each some whole inputs, or a stretch between two checkpoints. */
export class PieceEngine extends TableEngine {
  private from: Checkpoint | undefined = undefined;
  /** Whether the last piece left nothing behind but tags and gaps, which are slow to learn again. */
  private isClean = false;

  constructor(
    private readonly briefing: Briefing,
    take: (batch: CellBatch) => void,
  ) {
    super(briefing.options, take);
    const { plan, prefixes, paths, fields } = briefing;
    for (const [prefix, uri] of prefixes) this.tape.paths.prefixes.set(prefix, uri);
    addPaths(this.tape.paths, 1, paths);
    const tree = this.follow(plan).fields;
    for (const [parent, step] of fields) tree.child(tree.all[parent]!, step);
  }

  /** Whether it would read a further piece just as a new engine would. */
  mayGoOn(from: Checkpoint | undefined): boolean {
    return this.isClean && (from ? isSameCheckpoint(from, this.from) : !this.from);
  }

  /** Starts a piece: in the middle of `file`, or without `from` before an input. */
  start(file: string, from: Checkpoint | undefined): void {
    const reader = this.reader!;
    if (from && !this.from) {
      for (const [name, declarations] of from.ancestors) this.tape.open(name, declarations);
      this.drain();
      reader.surroundings.restore(from.surroundings);
    }
    this.from = from;
    this.isClean = false;
    this.parser =
      from && new XmlParser(this.tape, { ...this.settings.options, file, resume: from.resume });
    this.bytes = this.inputNotices.length = 0;
    reader.file = file;
    reader.restart();
  }

  /** Makes the last rows. Gives nothing if a stretch did not end as it began. */
  findings(): Findings | undefined {
    const { briefing, from, parser, tape, bytes } = this;
    if (from && checkpointOf(this)?.key !== from.key) return undefined;
    this.drain();
    const { rowCount, fields, outside, dropped } = this.reader!;
    const firstPath = briefing.paths.length + 1;
    const paths = pathsFrom(tape.paths, firstPath);
    this.isClean = paths.length === 0 && fields.all.length === briefing.fields.length + 1;
    return {
      rowCount,
      fields: fields.state(),
      paths,
      firstPath,
      outside: outside.counts(),
      dropped: dropped.counts(),
      notices: parser?.notices ?? [...this.inputNotices],
      bytes,
      extent: parser?.measure(),
    };
  }
}

/** Adds paths that another tree numbers from `first`. Both trees have the same ones before that. */
function addPaths(tree: PathTree, first: number, paths: readonly PathEntry[]): void {
  const nodes = tree.nodes.slice(0, first);
  for (const [parent, step] of paths) nodes.push(tree.step(nodes[parent]!, ...step));
}

/**
 * Moves the leading engine over a piece that starts where it stands. Returns its own id for each
 * field of the piece, or nothing, having changed nothing, if it must read the piece itself.
 */
export function absorb(engine: TableEngine, findings: Findings): Int32Array | undefined {
  const { tape, parser, settings } = engine;
  const reader = engine.reader!;
  const { extent, notices, paths } = findings;
  // Only the leading parser knows the true place of a notice, or of the path that is one too many.
  const isKnown = ({ code, count }: Notice): boolean =>
    count === undefined && parser!.notices.some((notice) => notice.code === code);
  if (extent && !notices.every(isKnown)) return undefined;
  if (
    tape.paths.nodes.length + paths.length >
    (settings.options.maxPaths ?? DEFAULT_LIMITS.maxPaths)
  )
    return undefined;

  addPaths(tape.paths, findings.firstPath, paths);
  if (extent) parser!.skip(extent);
  else engine.inputNotices.push(...notices);
  engine.bytes += findings.bytes;
  reader.rowCount += findings.rowCount;
  reader.outside.merge(findings.outside);
  reader.dropped.merge(findings.dropped);
  return reader.fields.merge(findings.fields);
}
