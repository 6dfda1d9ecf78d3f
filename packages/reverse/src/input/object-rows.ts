import { XmltabError, type Cell } from '@xmltab/core';
import { flatten, grouped, quoted, type Nested } from '@xmltab/core/internal';
import type { InputRow } from './inputs.js';

/** The key of an element's own text, beside those of its attributes. */
const TEXT_KEY = '#text';

/** An object that holds itself has no end. */
const MOST_LEVELS = 100;

/** Lays row objects out under one header. A value in a nested object gets a dotted one. */
export class ObjectRows {
  readonly header: string[];
  readonly nesting: { keys: Map<string, readonly string[]>; lists: Set<string> } = {
    keys: new Map(),
    lists: new Set(),
  };
  private readonly indexes: Map<string, number>;

  constructor(names: readonly string[]) {
    this.header = [...names];
    this.indexes = new Map(names.map((name, index) => [name, index]));
  }

  /** Adds the columns that a row brings. */
  learn(row: InputRow, number: number): void {
    if (typeof row !== 'object' || row === null || Array.isArray(row)) {
      throw new XmltabError('MALFORMED_TABLE', `Row ${grouped(number)} is not an object.`);
    }
    for (const key of Object.keys(row)) {
      const value: unknown = Reflect.get(row, key);
      if (typeof value === 'object' && holdsObject(value)) this.learnNested([key], value, number);
      else this.addColumn(key);
    }
  }

  /** The cells of a row that has been learnt. Later columns are missing at their end. */
  cellsOf(row: InputRow, number: number): Cell[] {
    const cells = new Array<Cell>(this.header.length).fill(null);
    const put = (name: string, cell: Cell): void => {
      if (cell === null) return;
      const index =
        this.indexes.get(name) ?? this.indexes.get(name.slice(0, -TEXT_KEY.length - 1))!;
      if (cells[index] !== null) {
        const reason = `Row ${grouped(number)} has two values for the column ${quoted(name)}.`;
        throw new XmltabError('MALFORMED_TABLE', reason);
      }
      cells[index] = cell;
    };
    for (const key of Object.keys(row))
      flatten(key, this.nested(Reflect.get(row, key), key, number), put);
    return cells;
  }

  private addColumn(name: string): void {
    if (!this.indexes.has(name)) this.indexes.set(name, this.header.push(name) - 1);
  }

  private learnNested(keys: readonly string[], value: unknown, number: number, level = 0): void {
    const name = keys.join('.');
    if (level > MOST_LEVELS) {
      const reason = `Row ${grouped(number)} has objects nested over ${MOST_LEVELS} deep in ${quoted(keys[0]!)}.`;
      throw new XmltabError('UNWRITABLE_VALUE', reason);
    }
    if (isPlainObject(value) && Object.keys(value).length > 0) {
      for (const [key, member] of Object.entries(value))
        this.learnNested(key === TEXT_KEY ? keys : [...keys, key], member, number, level + 1);
    } else if (Array.isArray(value) && holdsObject(value)) {
      this.nesting.lists.add(name);
      for (const item of value) this.learnNested(keys, item, number, level + 1);
    } else {
      this.addColumn(name);
      this.nesting.keys.set(name, keys);
    }
  }

  private nested(value: unknown, name: string, number: number, isItem = false): Nested {
    if (value === undefined || value === null) return null;
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
      return value;
    if (typeof value === 'bigint') return String(value);
    if (Array.isArray(value))
      return Array.from(value, (item) => this.nested(item, name, number, true));
    if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
    if (!isPlainObject(value)) {
      const reason = `Row ${grouped(number)} has something other than text, a number, boolean, valid date, list or plain object in the column ${quoted(name)}.`;
      throw new XmltabError('UNWRITABLE_VALUE', reason);
    }
    const members = new Map<string, Nested>();
    for (const [key, member] of Object.entries(value))
      members.set(key, this.nested(member, `${name}.${key}`, number));
    // Where other rows have a list of objects, one object is a list of one.
    return !isItem && this.nesting.lists.has(name) ? [members] : members;
  }
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function holdsObject(value: unknown): boolean {
  return isPlainObject(value) || (Array.isArray(value) && value.some(holdsObject));
}
