/*
 * Reading a piece of the input in another engine, perhaps in another thread.
 *
 * The piece is read on the assumption that it starts at a known checkpoint, and must end at the
 * same one. Its findings count only if the leading engine, once it has taken in everything before
 * the piece, really is at that checkpoint. Otherwise that engine reads the piece itself. So a wrong
 * guess costs time but never changes a result, and every error comes from the leading engine.
 */
import type { FieldState } from '../columns/field-tree.js';
import type { FieldStep } from '../columns/field.js';
import type { Notice } from '../notice.js';
import type { TableOptions } from '../options/table-options.js';
import type { CellBatch } from '../rows/batch.js';
import type { Plan } from '../rows/plan.js';
import type { FrameState } from '../rows/surroundings.js';
import { DEFAULT_LIMITS } from '../xml/options.js';
import type { ResumePoint } from '../xml/parser/options.js';
import { XmlParser } from '../xml/parser/parser.js';
import type { Extent } from '../xml/parser/position.js';
import { lastStep, type PathNode, type PathStep } from '../xml/tape/path-tree.js';
import type { Tag } from '../xml/tape/tag.js';
import { FIRST_TOKEN, type RawAttribute } from '../xml/tape/tape.js';
import { declarationToAttribute } from '../xml/tree/start-tag.js';
import { TableEngine } from './engine.js';

/** What every piece is read by. Plain data, as are the two below. */
export interface Briefing {
  readonly options: TableOptions;
  readonly plan: Plan;
  readonly prefixes: ReadonlyMap<string, string>;
  /** The fields of the sample, so that they have the same ids in every engine. */
  readonly fields: readonly (readonly [parent: number, step: FieldStep])[];
}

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
  readonly paths: readonly (readonly [parent: number, step: PathStep])[];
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
  return { options, plan: reader.plan, prefixes: new Map(tape.paths.prefixes), fields };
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

/** An engine that reads one piece: some whole inputs, or a stretch between two checkpoints. */
export class PieceEngine extends TableEngine {
  private from: Checkpoint | undefined = undefined;

  constructor({ options, plan, prefixes, fields }: Briefing, take: (batch: CellBatch) => void) {
    super(options, take);
    for (const [prefix, uri] of prefixes) this.tape.paths.prefixes.set(prefix, uri);
    const tree = this.follow(plan).fields;
    for (const [parent, step] of fields) tree.child(tree.all[parent]!, step);
  }

  /** Starts in the middle of an input. */
  resume(file: string, from: Checkpoint): void {
    this.tape.source(file);
    for (const [name, declarations] of from.ancestors) this.tape.open(name, declarations);
    this.drain();
    this.reader!.surroundings.restore(from.surroundings);
    this.parser = new XmlParser(this.tape, { ...this.settings.options, file, resume: from.resume });
    this.from = from;
  }

  /** Makes the last rows. Gives nothing if a stretch did not end as it began. */
  findings(): Findings | undefined {
    const { from, parser, tape, bytes } = this;
    if (from && checkpointOf(this)?.key !== from.key) return undefined;
    this.drain();
    const { rowCount, fields, outside, dropped } = this.reader!;
    return {
      rowCount,
      fields: fields.state(),
      paths: tape.paths.nodes.slice(1).map((path) => [path.parent!.id, lastStep(path)]),
      outside: outside.counts(),
      dropped: dropped.counts(),
      notices: parser?.notices ?? this.inputNotices,
      bytes,
      extent: parser?.measure(),
    };
  }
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

  const nodes: PathNode[] = [tape.paths.root];
  for (const [parent, step] of paths) nodes.push(tape.paths.step(nodes[parent]!, ...step));
  if (extent) parser!.skip(extent);
  else engine.inputNotices.push(...notices);
  engine.bytes += findings.bytes;
  reader.rowCount += findings.rowCount;
  reader.outside.merge(findings.outside);
  reader.dropped.merge(findings.dropped);
  return reader.fields.merge(findings.fields);
}
