import { ByteBuffer } from '../../../xml/bytes/byte-buffer.js';
import type { AttributeRole, PathNode } from '../../../xml/tape/path-tree.js';
import type { Tag } from '../../../xml/tape/tag.js';
import type { FieldFinder } from '../field-finder.js';
import type { RowsKernel } from './kernel.js';
import { TagSlot, TagUse } from './protocol.js';

/** The kernel is told of no more fields than this, as it is told anew for each stretch of the tape. */
const MOST_FIELDS = 8192;
const LONGEST_KEY = 200;

const DIRECTIVES: Record<Exclude<AttributeRole, 'data'>, TagUse> = {
  nil: TagUse.Nil,
  space: TagUse.Space,
  'schema-location': TagUse.Ignored,
};

/** What the kernel is told of a tape's tags, and of the fields that a finder has found for them. */
export class KnownFields {
  private tags: readonly Tag[] = [];
  private readonly tagEntries: number[] = [];
  private readonly fieldEntries: number[] = [];
  private readonly keys = new ByteBuffer();
  private told = 0;

  constructor(private readonly finder: FieldFinder) {}

  /** Whether there is more to tell. */
  get isStale(): boolean {
    return this.told < Math.min(this.finder.found.length, MOST_FIELDS);
  }

  tell(kernel: RowsKernel, tags: readonly Tag[]): void {
    const { tagEntries, fieldEntries, keys } = this;
    // Tags that are swept get new ids, in a new array.
    if (tags !== this.tags) tagEntries.length = 0;
    this.tags = tags;
    for (const { path } of tags.slice(tagEntries.length / TagSlot.Size))
      tagEntries.push(-1, 0, path.id, this.useOf(path));
    for (; this.isStale; this.told++) {
      const { parent, path, key, field } = this.finder.found[this.told]!;
      const start = keys.size;
      if (key.length > LONGEST_KEY) continue;
      keys.addText(key);
      fieldEntries.push(parent.id, path.id, start, keys.size - start, field.id, 0);
    }
    const fields = kernel.putWords(fieldEntries);
    const end = fields + 4 * fieldEntries.length;
    kernel.exports.setFields(
      kernel.putWords(tagEntries),
      fields,
      end,
      kernel.putBytes(keys.contents()),
    );
  }

  private useOf(path: PathNode): TagUse {
    const around = path.parent && this.finder.ruleAt(path.parent);
    const member =
      around?.kind === 'member'
        ? (path.local === around.key ? TagUse.Key : 0) |
          (path.local === around.value ? TagUse.Value : 0)
        : 0;
    if (path.role !== 'data') return DIRECTIVES[path.role] | member;
    const rule = this.finder.ruleAt(path);
    if (!rule) return TagUse.Data | member;
    return (rule.kind === 'member' && !rule.isAnyTag ? TagUse.Keyed : TagUse.Refused) | member;
  }
}
