// Optimistic CSV and chunks are shortcuts: each must give just what reading and writing in turn gives.
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { xmlToMapping } from '@xmltab/core';
import { workerSetupOf } from '@xmltab/core/internal';
import { writeTable, writeTables } from '../../src/convert/write.js';
import { requestOf } from '../../src/pipeline/job.js';
import { MemorySink } from '../../src/sink.js';
import { writeFiles } from '../../src/store/store.js';
import { Splitter } from '../../src/threads/splitter.js';
import { TaskRunner } from '../../src/threads/tasks.js';
import { writeSettings } from '../../src/formats/write-options.js';
import { scratch } from '../scratch.js';

const USUAL = [
  '<p k="1"><a>1</a><b><c>x</c></b></p>',
  '<p k="2">\r\n <a>2</a></p>',
  '<p k="é"><a/><b/></p>',
  '<p><b><c>\'="a",\n</c></b></p>',
];
const RARE = [
  '<!-- <p k="no"> -->',
  '<p><b><c><![CDATA[</p><p k="no">]]></c></b></p>',
  '<p k="outer"><p k="inner"><a>3</a></p></p>',
  '<p><z>late</z></p>',
  '<p>own text</p>',
  '<p><a>n/a</a></p>',
  '<p><a>1</a><a>2</a></p>',
  '<p><b><c>=1</c></b><b/></p>',
  '<p><b>text</b></p>',
  '<p><a xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"/></p>',
  '<note>outside</note>',
  '</g><g n="other"><t>title</t>',
  '</g><g n="first">',
  'loose text',
  '<p xml:space="preserve"><a> 1 </a></p>',
  '</g><g n="kept" xml:space="preserve">',
  '<p><b><c> x </c></b><a>1.50</a></p>',
  '<p xmlns:n="urn:n"><n:a>1</n:a></p>',
  '<p><f k="x">1</f><f k="y"/></p>',
  '<q>1</q><q>2</q>',
  '<p><a>1</b></p>',
  '<p>&</p>',
];
const piece = fc.oneof(
  { weight: 25, arbitrary: fc.constantFrom(...USUAL) },
  { weight: 1, arbitrary: fc.constantFrom(...RARE) },
);
const documentOf = (pieces) =>
  Buffer.from(`<r v="0"><g n="first">${USUAL[0]}\n${pieces.join('\n')}</g></r>`);
const inputs = fc.array(
  fc
    .oneof(fc.array(piece, { maxLength: 2 }), fc.array(piece, { minLength: 20, maxLength: 90 }))
    .map(documentOf),
  { minLength: 1, maxLength: 5 },
);
const singleOptions = fc.constantFrom(
  {},
  { context: true },
  { explode: 'b' },
  { records: '//p[a > 1]' },
  { records: ['p', 'q'] },
  { crlf: true, delimiter: ';' },
  { column: { n: 'count(*)' } },
  { mapping: xmlToMapping(documentOf(USUAL), { records: 'p', exclude: 'k' }) },
);
const linkedOptions = fc.constantFrom(
  {},
  { nested: 'flatten' },
  { records: 'p' },
  { records: 'g', nested: 'flatten' },
  { records: '//p[a > 1]', empty: 'none' },
  { fieldNames: 'k', nested: 'flatten' },
  { exclude: 'k', nested: 'flatten' },
);

class MemoryFile {
  bytes = Buffer.alloc(1 << 18);
  size = 0;
  write(bytes, position) {
    this.bytes.set(bytes, position);
    this.size = Math.max(this.size, position + bytes.length);
  }
  read = (bytes, position) => bytes.set(this.bytes.subarray(position, position + bytes.length));
  remove = () => undefined;
}

const used = { single: 0, profiles: 0, linked: 0, adopted: 0 };

/** Runs each task `lag` jobs before its turn, as a busy pool would. */
function eagerPool(runner, slotSize, lag, kind) {
  const queue = [];
  const settle = (most) => {
    while (queue.length > most) queue.shift()();
  };
  return {
    takeSlot: () => ({ input: new Uint8Array(slotSize), output: new Uint8Array(slotSize) }),
    add(job) {
      const task = job.task();
      const result = task && runner.run(task);
      if (result) used[kind]++;
      queue.push(() => job.settle(result));
      settle(lag);
    },
    finish: () => settle(0),
  };
}

/** Reads a first input alone, and shares out the others in chunks of at most `slotSize`. */
function sharing(files, { slotSize = 0, lag = 0, folder = '' }, opened) {
  // eslint-disable-next-line require-yield
  async function* read(pass, _inputs, sink) {
    const { driver, spec } = pass;
    driver.beginInput('sample');
    driver.write(documentOf(USUAL));
    driver.drain();
    driver.endInput();
    driver.drain();
    const runner = new TaskRunner(
      structuredClone({ spec: workerSetupOf(pass), text: sink.optimistic }),
    );
    const kind = spec.kind === 'linked' && !spec.mapping ? 'profiles' : spec.kind;
    const pool = eagerPool(runner, slotSize, lag, kind);
    const reader = slotSize > 0 ? new Splitter(pass, sink, pool, '') : driver;
    files.forEach((bytes, index) => {
      reader.beginInput(`${index}.xml`);
      if (folder && slotSize > 0) {
        const fd = openSync(join(folder, `${index}.xml`), 'w+');
        opened.push(fd);
        const end = writeSync(fd, bytes);
        for (let start = 0; start < end;) start = reader.writeRange({ fd, start, end });
      } else {
        reader.write(bytes);
      }
      reader.endInput();
    });
    reader.flush?.();
    pool.finish();
  }
  return { read, render: async () => false };
}

async function outcome(kind, files, options, shortcuts) {
  const opened = [];
  const writing = writeSettings(options);
  const job = {
    inputs: { sources: [], several: true },
    request: { ...requestOf(kind, options), learnsMapping: shortcuts.learnsMapping },
    options,
    threads: sharing(files, shortcuts, opened),
  };
  const sink = new MemorySink();
  const adopting = {
    write: (bytes) => sink.write(bytes),
    createTempFile: () => new MemoryFile(),
    adopt: ({ bytes, size }) => (used.adopted++, sink.write(bytes.subarray(0, size))),
  };
  const store = { add: (_name, write) => write(sink) };
  try {
    const result = await (kind === 'single'
      ? writeTable(job, shortcuts.isOptimistic ? adopting : sink, writing)
      : writeTables(job, undefined, (tables) => writeFiles(tables, store, writing)));
    return { text: Buffer.from(sink.bytes()).toString(), result };
  } catch (error) {
    if (error.name !== 'XmltabError') throw error;
    // Which of a malformed tag and a misfit is met first depends on where the tape was last read.
    if (options.mapping) return { fails: true };
    // An excerpt goes on only as far as the input had been read.
    return {
      message: error.message,
      excerpt: error.excerpt?.text.slice(0, error.excerpt.caret + 1),
    };
  } finally {
    opened.forEach((fd) => closeSync(fd));
  }
}

const shortcuts = () =>
  fc.record({
    isOptimistic: fc.boolean(),
    learnsMapping: fc.boolean(),
    slotSize: fc.constantFrom(0, 97, 200, 512),
    lag: fc.nat(3),
    folder: fc.constantFrom(undefined, scratch()),
  });

it.each([
  ['single', singleOptions.map((options) => ({ records: 'p', ...options })), ['single', 'adopted']],
  ['linked', linkedOptions, ['profiles', 'linked']],
])(
  'gives the same %s tables, mapping, notices and errors with shortcuts as without',
  async (kind, options, counts) => {
    await fc.assert(
      fc.asyncProperty(inputs, options, shortcuts(), async (files, given, taken) => {
        const plain = { learnsMapping: taken.learnsMapping };
        expect(await outcome(kind, files, given, taken)).toEqual(
          await outcome(kind, files, given, plain),
        );
      }),
      { seed: 21, numRuns: 400 },
    );
    for (const count of counts) expect(used[count], count).toBeGreaterThan(10);
  },
);
