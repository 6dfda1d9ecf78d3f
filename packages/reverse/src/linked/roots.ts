/* Decides where the outermost rows go: the document's roots, or the records of its tables. */
import type { Mapping } from '@xmltab/core';
import { phrase, qualifiedName, quoted, type Step } from '@xmltab/core/internal';
import { rowFault } from '../input/sheet.js';
import type { Outline } from '../original/outline.js';
import { readRows } from '../original/read.js';
import { AS_LINKED_TABLES } from '../remedies.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { Gap, gapsByOrdinal, Wrapper } from '../wrapper.js';
import { linkText, type Kind, type Link, type Part } from './tables.js';

export class Roots {
  /** The original, where the tables hold only its records. Otherwise their ancestors are made in it. */
  readonly document: Wrapper;
  /** The gaps that each table's rows have had. */
  private readonly gaps = new Map<Kind, Gap[]>();
  /** The `_id` and gap of each of the original's records, where a table has several gaps. */
  private readonly origins: { readonly id: number; readonly gap: Gap }[] = [];
  private count = 0;

  private constructor(
    private readonly run: Run,
    private readonly original: Wrapper | undefined,
  ) {
    this.document = original ?? Wrapper.document();
  }

  static *open(run: Run, parts: readonly Part[], mapping: Mapping, outline?: Outline): Task<Roots> {
    const roots = new Roots(run, mapping.options?.records && outline?.document);
    const all = roots.document.gaps();
    for (const { kind } of parts) {
      const { local } = kind.steps.at(-1)!;
      if (kind.mayBeRoot)
        roots.gaps.set(
          kind,
          all.filter(({ kinds }) => kinds.has(local)),
        );
    }
    if ([...roots.gaps.values()].some(({ length }) => length > 1))
      yield* roots.findOrigins(mapping);
    return roots;
  }

  /** Gives the next outermost row a gap. */
  add(link: Link): void {
    this.gapOf(link).addSpan(this.count, ++this.count);
  }

  /** Places all the outermost rows anew, and returns them in the order of their gaps. */
  arrange<Root extends Link>(links: readonly Root[]): Root[] {
    for (const gap of this.document.gaps()) gap.spans.length = 0;
    if (!this.original) {
      this.document.content = [];
      this.gaps.clear();
    }
    const chosen = links.map((link) => ({ link, gap: this.gapOf(link) }));
    const ranks = new Map(this.document.gaps().map((gap, rank) => [gap, rank]));
    chosen.sort((a, b) => ranks.get(a.gap)! - ranks.get(b.gap)!);
    chosen.forEach(({ gap }, at) => gap.addSpan(at, at + 1));
    return chosen.map(({ link }) => link);
  }

  private gapOf(link: Link): Gap {
    const { kind, id } = link.part;
    const gaps = this.gaps.get(kind) ?? [];
    const number = Number(linkText(link.row, id) || NaN);
    if (this.original && gaps.length > 1) return this.originOf(link, number, gaps);
    if (gaps.length > 0 && (this.original || Number.isNaN(number))) return gaps[0]!;
    const gap = this.lastGap(kind.steps);
    if (gaps[0] !== gap) this.gaps.set(kind, [gap]);
    return gap;
  }

  /** A mapping has only the path of the ancestors, so each is made once, with nothing else in it. */
  private lastGap(steps: readonly Step[]): Gap {
    let parent = this.document;
    for (const step of steps.slice(0, -1)) {
      const [known] = parent.children(step);
      const wrapper = known ?? new Wrapper(step, parent);
      if (!known) parent.content.push(wrapper);
      if (!known) this.run.notices.add('ANCESTORS_NOT_RESTORED', qualifiedName(step));
      wrapper.holdsRecords = true;
      parent = wrapper;
    }
    const step = steps.at(-1)!;
    const last = parent.content.at(-1);
    const gap = last instanceof Gap ? last : new Gap(parent, step);
    if (gap !== last) parent.content.push(gap);
    gap.kind(step);
    return gap;
  }

  /** Ids count the original's rows, so converting it again shows which record had which. */
  private *findOrigins(mapping: Mapping): Task {
    const ids: number[] = [];
    const links = mapping.tables.map(({ isRecord, columns }) => ({
      isRecord,
      id: columns.findIndex(({ role }) => role === 'id'),
      parent: columns.findIndex(({ role }) => role === 'parent'),
    }));
    yield* readRows(this.run, mapping, (row, table) => {
      const { isRecord, id, parent } = links[table]!;
      const { columns } = row.layout;
      if (isRecord && (parent < 0 || row.cell(columns[parent]!) === null))
        ids.push(Number(row.cell(columns[id]!)));
    });
    ids.sort((a, b) => a - b);
    gapsByOrdinal(this.document).forEach((gap, at) =>
      this.origins.push({ id: ids[at] ?? Infinity, gap }),
    );
  }

  /** The gap of the record with this id, or of the two that the id lies between. */
  private originOf({ part, number }: Link, id: number, gaps: readonly Gap[]): Gap {
    const { origins } = this;
    let [low, high] = [0, origins.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (origins[middle]!.id < id) low = middle + 1;
      else high = middle;
    }
    const [before, after] = [origins[low - 1], origins[low]];
    if (after && (after.id === id || after.gap === before?.gap)) return after.gap;
    const rest = `may belong in more than one place in ${quoted(qualifiedName(gaps[0]!.parent.step))}, and its _id does not say which.`;
    const hint = phrase`Give it an _id between those of two records with one parent, such as 4.5. Or make the tables of the whole document, with ${AS_LINKED_TABLES}.`;
    throw rowFault('MALFORMED_TABLE', part.sheet, number, rest, hint);
  }
}
