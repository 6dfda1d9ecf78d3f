import { readTable, readTables, xmlToTable, xmlToTables, type TableOptions } from '@xmltab/core';
import { Slot, FIRST_TOKEN, Bits, Tape, XmlParser } from '@xmltab/core/xml';
import type { ParserOptions, TapeOptions } from '@xmltab/core/xml';
import { document, DTD_WORDS, root, subset, XML_WORDS } from '../documents.js';
import { mutate } from '../mutate.js';
import type { Random } from '../random.js';
import { checkSame, chunked, resultOf, type Target } from '../target.js';

type Options = ParserOptions & TapeOptions;

const ENCODINGS = ['latin1', 'utf-16', 'utf-32', 'shift_jis', 'euc-kr', 'big5', 'iso-2022-jp'];

function tapeOf(chunks: readonly Uint8Array[], options: Options): unknown {
  const tape = new Tape(options);
  const parser = new XmlParser(tape, options);
  for (const chunk of chunks) parser.write(chunk);
  parser.end();
  if (tape.depth > 0) throw new Error('An element is still open at the end.');
  const tokens: string[] = [];
  for (let at = FIRST_TOKEN; at < tape.length; at += Slot.Size) {
    const { name, path } = tape.tagAt(at);
    const head = tape.tokens[at]! & (Bits.Kind | Bits.HasText);
    tokens.push([head, name, path.uri, tape.tokens[at + Slot.Span], tape.textAt(at)].join(' '));
  }
  return { notices: parser.notices, extent: parser.measure(), tokens: tokens.join('\n') };
}

async function checkLanes(bytes: Uint8Array, options: Options, random: Random): Promise<void> {
  const expected = await resultOf(() => tapeOf([bytes], { ...options, fast: false }));
  checkSame('The lanes', expected, await resultOf(() => tapeOf([bytes], options)));
  const again = { ...options, fast: !random.oneIn(4) };
  checkSame('The chunkings', expected, await resultOf(() => tapeOf(chunked(bytes, random), again)));
}

function optionsFrom(random: Random): Options {
  return {
    recover: random.oneIn(2),
    strict: random.oneIn(5),
    keepMarkup: random.oneIn(4),
    stripNs: random.oneIn(6),
    maxValueSize: random.oneIn(10) ? 1 + random.below(60) : undefined,
    maxDepth: random.oneIn(20) ? 3 : undefined,
  };
}

/** Both lanes give one tape or one error for a mutated document, under any chunking. */
export const scanner: Target = (random, show) => {
  const wide = random.oneIn(12);
  const bytes = mutate(Buffer.from(document(random), wide ? 'utf16le' : 'utf8'), random, XML_WORDS);
  const options = {
    ...optionsFrom(random),
    encoding: random.oneIn(15) ? random.pick(ENCODINGS) : undefined,
  };
  show({ input: Buffer.from(bytes).toString('latin1'), options });
  return checkLanes(bytes, options, random);
};

/** The same for a mutated internal or external subset. */
export const dtd: Target = (random, show) => {
  const external = random.oneIn(2);
  const declarations = mutate(Buffer.from(subset(random, external)), random, DTD_WORDS);
  const start = external ? ['<!DOCTYPE r SYSTEM "r.dtd">'] : ['<!DOCTYPE r [', declarations, ']>'];
  const bytes = Buffer.concat([...start, root(random, true)].map((part) => Buffer.from(part)));
  const options = { ...optionsFrom(random), dtd: external ? declarations : undefined };
  show({
    input: bytes.toString('latin1'),
    options: { ...options, dtd: options.dtd && Buffer.from(options.dtd).toString('latin1') },
  });
  return checkLanes(bytes, options, random);
};

const TABLE_OPTIONS: readonly TableOptions[] = [
  {},
  {},
  { records: 'a' },
  { records: '/r/*', context: true },
  { records: '//item[@id]', nested: 'xml' },
  { records: ['a', 'b'], nested: 'pack', names: 'path' },
  { records: '/r/*', explode: 'b' },
  { records: 'b', fieldNames: 'name', trim: false },
  { records: '/r/*', nested: 'text', fields: 'tags', stripNs: true, limit: 2 },
  { records: '/r/*[a or b]', column: { id: '@id', all: '.', count: 'count(*)' } },
  { records: '//a[following::b]', names: 'leaf', empty: '-' },
];

/** Both lanes give one table or one error. */
export const table: Target = async (random, show) => {
  const whole = Buffer.from(document(random));
  const bytes = random.oneIn(2) ? whole : mutate(whole, random, XML_WORDS);
  const options = { ...random.pick(TABLE_OPTIONS), recover: random.oneIn(2) };
  show({ input: Buffer.from(bytes).toString('latin1'), options });
  const expected = await resultOf(() => xmlToTable(bytes, { ...options, fast: false }));
  checkSame(
    'The tables',
    expected,
    await resultOf(() => readTable(chunked(bytes, random), options)),
  );
};

/** The same for linked tables. */
export const tables: Target = async (random, show) => {
  const whole = Buffer.from(document(random));
  const bytes = random.oneIn(2) ? whole : mutate(whole, random, XML_WORDS);
  const options = { recover: random.oneIn(2), stripNs: random.oneIn(6) };
  show({ input: Buffer.from(bytes).toString('latin1'), options });
  const expected = await resultOf(() => xmlToTables(bytes, { ...options, fast: false }));
  checkSame(
    'The tables',
    expected,
    await resultOf(() => readTables(chunked(bytes, random), options)),
  );
};
