import type { Mapping } from '@xmltab/core';
import { nameKey, stepsFromPath } from '@xmltab/core/internal';
import type { PathNode, Tape } from '@xmltab/core/xml';
import { PathStats } from '../plan/path-stats.js';

/** Learns the statistics of the original's paths from its tokens. */
export class PathStatsReader {
  readonly document: PathStats = new PathStats({ local: '', uri: '', prefix: '' });
  private readonly byPath: PathStats[] = [this.document];
  /** The attributes that name fields, as `element/attribute`, and by path id whether one does. */
  private readonly keyNames: ReadonlySet<string>;
  private readonly isKey: boolean[] = [];
  /** The values so far, and how many there were at the start of each open element. */
  private values = 0;
  private readonly starts: number[] = [];
  /** What the innermost element has had so far. */
  private hasText = false;
  private hasAttributes = false;
  private hasChildren = false;
  private isNil = false;

  constructor(
    private readonly tape: Tape,
    mapping: Mapping,
  ) {
    const steps = mapping.tables[0]!.columns.flatMap(({ role, path }) =>
      role ? [] : stepsFromPath(path, mapping),
    );
    this.keyNames = new Set(
      steps.flatMap(({ local, key }) => (key ? [`${local}/${key.step.local}`] : [])),
    );
    this.document.count = 1;
  }

  open(at: number): void {
    this.statsOf(this.tape.pathAt(at)).add();
    this.starts.push(this.values);
    this.hasText = this.hasAttributes = this.hasChildren = this.isNil = false;
  }

  /** For text that is more than blank space. */
  text(): void {
    if (!this.hasText) this.values++;
    this.hasText = true;
  }

  attribute(at: number): void {
    const { tape } = this;
    const path = tape.pathAt(at);
    const stats = this.statsOf(path);
    const isEmpty = tape.startAt(at) === tape.endAt(at);
    stats.add();
    stats.wasEmpty ||= isEmpty;
    if (path.role === 'nil') {
      this.isNil = /^\s*(?:true|1)\s*$/.test(tape.textAt(at));
    } else if (path.role === 'data') {
      this.hasAttributes = true;
      if (!isEmpty) this.values++;
      if (this.isKey[path.id]) stats.parent!.addKey(tape.textAt(at));
    } else {
      const value = tape.textAt(at);
      stats.value = stats.value === undefined || stats.value === value ? value : null;
    }
  }

  close(at: number): void {
    const stats = this.statsOf(this.tape.pathAt(at));
    if (!this.hasText && !this.hasChildren) {
      stats.wasNil ||= this.isNil;
      stats.wasBlank ||= !this.isNil;
      stats.wasEmpty ||= !this.isNil && !this.hasAttributes;
    }
    stats.leastValues = Math.min(stats.leastValues, this.values - this.starts.pop()!);
    this.hasText = this.isNil = false;
    this.hasChildren = true;
  }

  private statsOf(path: PathNode): PathStats {
    let stats = this.byPath[path.id];
    if (stats) return stats;
    const parent = this.statsOf(path.parent!);
    stats = new PathStats({ local: path.local, uri: path.uri, prefix: path.prefix }, parent);
    (path.isAttribute ? parent.attributes : parent.children).set(nameKey(path), stats);
    this.isKey[path.id] = this.keyNames.has(`${parent.name.local}/${path.local}`);
    return (this.byPath[path.id] = stats);
  }
}
