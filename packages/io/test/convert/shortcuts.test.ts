// Drafts and pieces are shortcuts: each must give just what reading and writing in turn gives.
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { briefingOf, TableEngine } from '@xmltab/core/engine';
import { writeSpool } from '../../src/pipeline/job.js';
import { isDraftFinal } from '../../src/pipeline/optimistic-csv.js';
import { PartReader } from '../../src/pipeline/part-reader.js';
import { Spool } from '../../src/pipeline/spool.js';
import { MemorySink } from '../../src/sink.js';
import { Splitter } from '../../src/threads/splitter.js';
import { TaskRunner } from '../../src/threads/tasks.js';
import { writeSettings } from '../../src/write/options.js';
import { TextWriter } from '../../src/write/text/text-writer.js';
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
const optionSets = fc.constantFrom(
  {},
  { context: true },
  { explode: 'b' },
  { records: '//p[a > 1]' },
  { crlf: true, delimiter: ';' },
  { column: { n: 'count(*)' } },
);

class MemoryFile {
  bytes = Buffer.alloc(1 << 17);
  write = (bytes, position) => this.bytes.set(bytes, position);
  read = (bytes, position) => bytes.set(this.bytes.subarray(position, position + bytes.length));
  remove = () => undefined;
}

const used = { pieces: 0, drafts: 0, restoredDrafts: 0 };

/** Runs each task `lag` jobs before its turn, as a busy pool would. */
function eagerPool(runner, slotSize, lag) {
  const queue = [];
  const settle = (most) => {
    while (queue.length > most) queue.shift()();
  };
  return {
    takeSlot: () => ({ input: new Uint8Array(slotSize), output: new Uint8Array(slotSize) }),
    add(job) {
      const task = job.task();
      const result = task && runner.run(task);
      if (result) used.pieces++;
      queue.push(() => job.settle(result));
      settle(lag);
    },
    finish: () => settle(0),
  };
}

async function outcome(files, given, { drafts = false, slotSize = 0, lag = 0, folder = '' }) {
  const options = { records: 'p', ...given };
  const writing = writeSettings(options);
  const spool = new Spool(() => new MemoryFile());
  const engine = new TableEngine(options, (batch) => spool.add(batch), true);
  const opened = [];
  try {
    engine.beginInput('sample');
    engine.write(documentOf(USUAL));
    engine.endInput();
    engine.drain();
    const draft = drafts ? engine.layout() : undefined;
    const packedEntries = (spool.flush(), spool.entries.length);
    if (draft) {
      spool.packer.startDraft(draft, engine.fields, engine.settings, writing);
      spool.openDraft(new Uint8Array(), 0);
    }
    const runner = new TaskRunner({ briefing: briefingOf(engine), writing, layout: draft });
    const pool = eagerPool(runner, slotSize, lag);
    const reader = slotSize > 0 ? new Splitter(engine, spool, pool, '') : engine;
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

    const { layout, notices } = engine.end();
    const draftKey = draft && {
      columns: draft.columns.map(({ field }) => field),
      parents: engine.fields.all.map(({ parent }) => parent?.id ?? 0),
      options: writing,
    };
    const sink = new MemorySink();
    const writer = new TextWriter(sink, layout, engine.settings, writing);
    await writeSpool(
      spool,
      new PartReader(layout, engine.settings, draftKey),
      writer,
      () => undefined,
    );
    const written = await writer.end();
    const csv = Buffer.from(sink.bytes()).toString();
    if (
      draft &&
      spool.entries.slice(packedEntries).every(({ text }) => text) &&
      isDraftFinal(draft, layout, engine.fields)
    ) {
      used.drafts++;
      const drafted = spool.draft.file.bytes.toString('utf8', 0, spool.draft.size);
      expect(csv.slice(csv.length - drafted.length)).toBe(drafted);
    } else if (spool.entries.some(({ text }) => text)) {
      used.restoredDrafts++;
    }
    return { csv, notices, written, layout };
  } catch (error) {
    if (error.name !== 'XmltabError') throw error;
    // An excerpt goes on only as far as the input had been read.
    const { text, caret } = error.excerpt;
    return { message: error.message, excerpt: text.slice(0, caret + 1) };
  } finally {
    opened.forEach((fd) => closeSync(fd));
  }
}

it('gives the same table, notices and errors with drafts and pieces as without', async () => {
  const shortcuts = fc.record({
    drafts: fc.boolean(),
    slotSize: fc.constantFrom(0, 97, 200, 512),
    lag: fc.nat(3),
    folder: fc.constantFrom(undefined, scratch()),
  });
  await fc.assert(
    fc.asyncProperty(inputs, optionSets, shortcuts, async (files, options, taken) => {
      expect(await outcome(files, options, taken)).toEqual(await outcome(files, options, {}));
    }),
    { seed: 21, numRuns: 400 },
  );
  expect(Math.min(used.pieces, used.drafts, used.restoredDrafts)).toBeGreaterThan(10);
});
