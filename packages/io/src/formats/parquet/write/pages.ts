import { ByteBuffer } from '@xmltab/core/internal';
import { addSnappy, addVarint } from '../../../compression/snappy.js';
import type { ColumnBuffer } from './column.js';
import { Dictionary } from './dictionary.js';
import { addInt32, endOfValue } from './plain.js';
import { addPacked, addRunLengths, bitWidth } from './run-lengths.js';
import type { ColumnMetaData } from './schema.js';
import { BOOLEANS, boundsOf } from './statistics.js';

/** What the footer says of a column chunk. Its offsets count from the start of its run. */
export type ChunkSummary = Omit<ColumnMetaData, 'type' | 'path_in_schema'>;

enum Encoding {
  Plain = 0,
  RunLengths = 3,
  Dictionary = 8,
}

/** A kind of page: its number, and the field of the page header that describes it. */
const DATA_PAGE = { type: 0, field: 5 };
const DICTIONARY_PAGE = { type: 2, field: 7 };

/** Thrift's compact protocol starts a field with the step from the one before, and its type. */
const NEXT_INT32 = 0x15;
const STRUCT = 0x0c;
const STOP = 0;

/** A data page ends with the row that takes its plain values past this size. */
const PAGE_SIZE = 1024 * 1024;

/** A place in a column: the index of a level and of a value, and where that value starts. */
interface Position {
  readonly level: number;
  readonly value: number;
  readonly byte: number;
}

/** Encodes columns as chunks of compressed pages, with a dictionary where that pays. */
export class PageWriter {
  private readonly dictionary = new Dictionary();
  private readonly body = new ByteBuffer();
  private readonly compressed = new ByteBuffer();
  /** What compression has saved in the current chunk. */
  private saved = 0;

  /** Appends all that a column holds as one chunk. */
  addChunk(column: ColumnBuffer, out: ByteBuffer): ChunkSummary {
    const { dictionary } = this;
    const { values, valueCount, levelCount } = column;
    const { physical } = column.encoder;
    const start = out.size;
    const isIndexed = physical !== BOOLEANS && dictionary.build(values, valueCount, physical.width);
    this.saved = 0;
    if (isIndexed)
      this.addPage(DICTIONARY_PAGE, [dictionary.count, Encoding.Plain], dictionary.values, out);
    const dataStart = out.size;
    for (let from: Position = { level: 0, value: 0, byte: 0 }; from.level < levelCount;) {
      const to = endOfPage(column, from, isIndexed ? Infinity : PAGE_SIZE);
      this.addDataPage(column, from, to, isIndexed, out);
      from = to;
    }
    return {
      codec: 'SNAPPY',
      encodings: isIndexed ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
      num_values: BigInt(levelCount),
      total_compressed_size: BigInt(out.size - start),
      total_uncompressed_size: BigInt(out.size - start + this.saved),
      dictionary_page_offset: isIndexed ? BigInt(start) : undefined,
      data_page_offset: BigInt(dataStart),
      statistics: {
        ...boundsOf(isIndexed ? dictionary.values : values, physical),
        null_count: BigInt(levelCount - valueCount),
      },
    };
  }

  private addDataPage(
    column: ColumnBuffer,
    from: Position,
    to: Position,
    isIndexed: boolean,
    out: ByteBuffer,
  ): void {
    const { body, dictionary } = this;
    const addLevels = (levels: Uint8Array, most: number): void => {
      const start = body.size;
      addInt32(0, body);
      addRunLengths(levels, from.level, to.level, bitWidth(most), body);
      body.view.setInt32(start, body.size - start - 4, true);
    };
    body.size = 0;
    if (column.listDepth > 0) addLevels(column.repetitions, column.listDepth);
    addLevels(column.definitions, column.valueLevel);
    if (isIndexed) {
      const width = Math.max(1, bitWidth(dictionary.count - 1));
      body.addByte(width);
      addRunLengths(dictionary.indexes, from.value, to.value, width, body);
    } else if (column.encoder.physical === BOOLEANS) {
      addPacked(column.values.bytes, from.byte, to.byte, 1, body);
    } else {
      body.addBytes(column.values.bytes.subarray(from.byte, to.byte));
    }
    const encoding = isIndexed ? Encoding.Dictionary : Encoding.Plain;
    const fields = [to.level - from.level, encoding, Encoding.RunLengths, Encoding.RunLengths];
    this.addPage(DATA_PAGE, fields, body, out);
  }

  /** `fields` are those of the header that this kind of page has, in order. */
  private addPage(
    kind: typeof DATA_PAGE,
    fields: readonly number[],
    body: ByteBuffer,
    out: ByteBuffer,
  ): void {
    const { compressed } = this;
    compressed.size = 0;
    addSnappy(body, compressed);
    this.saved += body.size - compressed.size;
    const common = [kind.type, body.size, compressed.size];
    addFields(common, out);
    out.addByte(((kind.field - common.length) << 4) | STRUCT);
    addFields(fields, out);
    out.addByte(STOP);
    out.addByte(STOP);
    out.addBytes(compressed.contents());
  }
}

function addFields(fields: readonly number[], out: ByteBuffer): void {
  for (const value of fields) {
    out.addByte(NEXT_INT32);
    addVarint(value * 2, out);
  }
}

/** The start of the first row that is `size` bytes of values or more after `from`. */
function endOfPage(column: ColumnBuffer, from: Position, size: number): Position {
  const { values, definitions, repetitions, levelCount, valueLevel } = column;
  if (values.size - from.byte <= size)
    return { level: levelCount, value: column.valueCount, byte: values.size };
  const { width } = column.encoder.physical;
  let { level, value, byte } = from;
  for (; level < levelCount && (byte - from.byte < size || repetitions[level] !== 0); level++) {
    if (definitions[level] !== valueLevel) continue;
    byte = endOfValue(values.view, byte, width);
    value++;
  }
  return { level, value, byte };
}
