import type { Scalar, SpellingOptions } from '@xmltab/core';
import { ByteBuffer, TypeRules, TypeTally } from '@xmltab/core/internal';

/** What is true of every element or attribute at one path, so that all get the same form. */
export class FieldStats {
  /** Whether any parent has more than one. */
  repeats = false;
  readonly tally: TypeTally = new TypeTally();
  /** The statistics of its attributes and child elements, by their keys in an object. */
  readonly fields: Map<string, FieldStats> = new Map();

  field(key: string): FieldStats {
    if (!this.fields.has(key)) this.fields.set(key, new FieldStats());
    return this.fields.get(key)!;
  }
}

/** Types values by the rules that type the columns of a table. */
export class ValueTyper {
  private readonly rules: TypeRules;
  private readonly buffer = new ByteBuffer();

  constructor(
    private readonly isOn: boolean,
    spelling: SpellingOptions,
  ) {
    this.rules = new TypeRules(spelling);
  }

  note(stats: FieldStats, text: string): void {
    if (this.isOn) stats.tally.add(this.rules, this.bytesOf(text), 0, this.buffer.size);
  }

  /** A value that was noted, once all the others at its path have been. */
  read({ tally: { type } }: FieldStats, text: string): Scalar {
    if (type === 'string') return text;
    return text === '' ? null : this.rules.value(this.bytesOf(text), 0, this.buffer.size, type);
  }

  private bytesOf(text: string): Uint8Array {
    this.buffer.size = 0;
    this.buffer.addText(text);
    return this.buffer.bytes;
  }
}

/** Sets an own property, even one named `__proto__`. */
export function setOwn<T>(object: Record<string, T>, key: string, value: T): T {
  if (key !== '__proto__') return (object[key] = value);
  Object.defineProperty(object, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
  return value;
}
