import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { convert, convertToTables, MemorySink } from '@xmltab/io';
import { convertFiles, convertFilesToTables, openTables } from '@xmltab/io/node';
import { streamXml } from '@xmltab/reverse';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { INITDB, SQLITE3, sqliteDatabase } from '../../../packages/io/test/databases.js';
import { scratch, scratchFile } from '../../../packages/io/test/scratch.js';
import {
  PASSWORD,
  startCluster,
  type Cluster,
  type TestDatabase,
} from '../../../tooling/postgres-cluster.js';
import { invoke } from './invoke.js';
import { run, start } from './shell.js';

const MONDAY =
  '<shop><order no="1" zip="80331"><line sku="A"/><line sku="B"/></order><order no="2" zip="10115"><line sku="C"/></order></shop>';
const TUESDAY =
  '<shop><order no="3.5" zip="04109" gift="true"><line sku="D"/><line sku="E"/></order><order no="4" zip="01067"><line sku="F"/></order></shop>';
const ONE_LINE = '<shop><order no="5" zip="20095"><line sku="G"/></order></shop>';
const JOINED = 'SELECT zip, sku FROM "order" o JOIN line l ON l._parent_id = o._id ORDER BY sku';
const APPEND = { ifExists: 'append' } as const;

const file = (xml: string) => scratchFile('in.xml', xml);
const rowsOf = (...rows: string[]) => `<r>${rows.map((row) => `<p>${row}</p>`).join('')}</r>`;
const load = ({ target }: TestDatabase, xml: string, options = {}) =>
  convertFiles(file(xml), target, { records: 'p', ...options });
const loadTables = ({ target }: TestDatabase, xml: string, options = {}) =>
  convertFilesToTables(file(xml), target, options);
const codes = ({ notices }: { notices: { code: string }[] }) => notices.map(({ code }) => code);

async function readBack({ target }: TestDatabase, options = {}) {
  const [table] = await openTables(target, options);
  const objects = [];
  for await (const { rows } of table.read())
    objects.push(
      ...rows.map((row) => Object.fromEntries(row.map((cell, at) => [table.header[at], cell]))),
    );
  return objects;
}

async function xmlOf({ target }: TestDatabase) {
  let xml = '';
  for await (const chunk of streamXml(await openTables(target), {
    minify: true,
    declaration: false,
  }))
    xml += Buffer.from(chunk).toString();
  return xml.trim();
}

let cluster: Cluster;
beforeAll(async () => {
  if (INITDB) cluster = await startCluster(INITDB);
}, 120_000);
afterAll(() => cluster?.stop());

const DATABASES = [
  { name: 'SQLite', tool: SQLITE3, create: () => sqliteDatabase(), mostColumns: 2000 },
  { name: 'PostgreSQL', tool: INITDB, create: () => cluster.database(), mostColumns: 1600 },
];

for (const { name, tool, create, mostColumns } of DATABASES) {
  describe.skipIf(!tool)(name, () => {
    it('gives back every type, list and awkward text', async () => {
      const db = create();
      const text = 'a\\b\t"c",{d}\n\\N é😀';
      const first = `<i>-70000</i><n>0.1</n><d>12345678901234567890.10</d><b>false</b><day>2024-02-29</day><at>2024-03-01T10:00:00</at><s>${text}</s><l>${text}</l><l>NULL</l><g><v>1</v><v>2</v></g><g><v>3</v></g>`;
      await load(db, rowsOf(first, '<s/>'), { type: { d: 'decimal' } });
      const none = {
        i: null,
        n: null,
        d: null,
        b: null,
        day: null,
        at: null,
        l: null,
        'g.v': null,
      };
      expect(await readBack(db)).toEqual([
        {
          i: '-70000',
          n: '0.1',
          d: '12345678901234567890.10',
          b: false,
          day: '2024-02-29',
          at: '2024-03-01T10:00:00',
          s: text,
          l: [text, 'NULL'],
          'g.v': [['1', '2'], ['3']],
        },
        { ...none, s: '' },
      ]);
      expect(db.query('SELECT i + 1, n * 10 = 1 AND NOT b, d FROM p WHERE i < 0')[0]).toMatch(
        /^-69999\|[1t]\|12345678901234567890.10$/,
      );
    });

    it('refuses, replaces or appends to a table that is there, and leaves others alone', async () => {
      const db = create();
      db.query('CREATE TABLE mine (a INTEGER); INSERT INTO mine VALUES (7)');
      await load(db, rowsOf('<a>1</a>'));
      await expect(load(db, rowsOf('<a>2</a>'))).rejects.toThrow('It already has the table "p".');
      await load(db, rowsOf('<a>3</a>'), { ifExists: 'replace' });
      await load(db, rowsOf('<a>4</a>'), APPEND);
      await load(db, rowsOf('<a>8</a>'), { ...APPEND, table: 'mine' });
      expect(db.query('SELECT a FROM p; SELECT a FROM mine')).toEqual(['3', '4', '7', '8']);
      await expect(readBack(db)).rejects.toThrow('It has several tables.');
      expect(await readBack(db, { table: 'mine' })).toEqual([{ a: '7' }, { a: '8' }]);
    });

    it('adds columns and widens types, but not for a column without values', async () => {
      const db = create();
      await load(
        db,
        rowsOf(
          '<n>1</n><s>true</s><d>0.1234567890123456</d><one>x</one><many>1</many><many>2</many><k>5</k>',
        ),
      );
      db.query('CREATE INDEX by_s ON p (s)');
      const later =
        '<n>1.5</n><s>maybe</s><d>1.10</d><one>y</one><one>z</one><many>3</many><k/><more>2</more>';
      const result = await load(db, rowsOf(later), { ...APPEND, type: { d: 'decimal' } });
      expect(codes(result)).toEqual(expect.arrayContaining(['COLUMNS_ADDED', 'TYPES_WIDENED']));
      expect(await readBack(db)).toEqual([
        {
          n: '1',
          s: 'true',
          d: '0.1234567890123456',
          one: ['x'],
          many: ['1', '2'],
          k: '5',
          more: null,
        },
        { n: '1.5', s: 'maybe', d: '1.10', one: ['y', 'z'], many: ['3'], k: null, more: '2' },
      ]);
      expect(db.query("SELECT count(*) FROM p WHERE s = 'true' AND k + 1 = 6")).toEqual(['1']);
      if (name === 'SQLite') expect(db.query('PRAGMA integrity_check')).toEqual(['ok']);
    });

    it('keeps the numbers that are not finite, also as they become lists', async () => {
      const db = create();
      const values = ['INF', '-INF', 'NaN'];
      await load(db, rowsOf(...values.map((v) => `<v>${v}</v>`)), { type: { v: 'number' } });
      expect(db.query('SELECT count(*) FROM p WHERE v < -1e308')).toEqual(['1']);
      expect(await readBack(db)).toEqual(values.map((v) => ({ v })));
      await load(db, rowsOf('<v>1</v><v>2</v>'), APPEND);
      expect((await readBack(db)).flatMap(({ v }) => v)).toEqual([...values, '1', '2']);
    });

    it('says why it cannot widen, and changes nothing', async () => {
      const db = create();
      await load(db, rowsOf('<a>1</a><g><v>1</v><v>2</v></g><g><v>3</v></g>'));
      await load(db, rowsOf('<g><v>4</v></g>'), APPEND);
      const before = await readBack(db);
      expect(before[1]['g.v']).toEqual([['4']]);
      await expect(load(db, rowsOf('<a>x</a><g><v>1</v><v>2</v></g>'), APPEND)).rejects.toThrow(
        '"g.v" has lists 2 deep, and these are 1 deep',
      );
      expect(await readBack(db)).toEqual(before);
    });

    it('keeps names as text, and fits them alike in every load', async () => {
      const db = create();
      const long = 'é'.repeat(40);
      const names = ['a"; DROP TABLE p;-- $1 $&', 'Id', 'ID', 'xmin', `${long}1`, `${long}2`];
      const fields = (all: string[]) =>
        rowsOf(
          all
            .map((each) => `<f k='${each.replace('&', '&amp;')}'>v${names.indexOf(each)}</f>`)
            .join(''),
        );
      const options = { fieldNames: 'k', table: `it's "x"; --` };
      expect(codes(await load(db, fields(names), options))).toContain('NAMES_FITTED');
      const some = names.slice(2).reverse();
      await load(db, fields(some), { ...options, ...APPEND });
      const row = (all: string[]) =>
        Object.fromEntries(names.map((each, at) => [each, all.includes(each) ? `v${at}` : null]));
      expect(await readBack(db)).toEqual([row(names), row(some)]);
    });

    it('puts columns past the limit in JSON', async () => {
      const db = create();
      const cells = Array.from(
        { length: mostColumns + 2 },
        (_, at) => `<c${at}>${at % 2 === 0}</c${at}>`,
      );
      expect(codes(await load(db, rowsOf(cells.join(''))))).toContain('COLUMNS_IN_JSON');
      await load(db, rowsOf(cells.join('')), APPEND);
      expect(db.query(`SELECT count(_more -> 'c${mostColumns + 1}') FROM p`)).toEqual(['2']);
      expect(Object.values((await readBack(db))[1])).toEqual(cells.map((_, at) => at % 2 === 0));
    });

    it('links tables by keys, and gives the document back', async () => {
      const db = create();
      await loadTables(db, MONDAY);
      expect(await xmlOf(db)).toBe(MONDAY);
      const enforce = name === 'SQLite' ? 'PRAGMA foreign_keys = ON;' : '';
      expect(() => db.query(`${enforce} INSERT INTO line VALUES (99, 98, 'x')`)).toThrow(
        /foreign key/i,
      );
      expect(() => db.query("INSERT INTO line VALUES (3, 2, 'x')")).toThrow(/unique/i);
      const indexes =
        name === 'SQLite'
          ? 'SELECT sql FROM sqlite_schema'
          : 'SELECT indexdef FROM pg_indexes WHERE schemaname = current_schema()';
      expect(
        db.query(indexes).filter((sql) => /^CREATE INDEX.*line.*_parent_id/.test(sql)),
      ).toHaveLength(1);
    });

    it('appends to linked tables in their shape, and not from broken XML', async () => {
      const db = create();
      await loadTables(db, MONDAY);
      await expect(loadTables(db, TUESDAY.slice(0, -20), APPEND)).rejects.toMatchObject({
        code: 'MALFORMED_XML',
      });
      await loadTables(db, TUESDAY, APPEND);
      await loadTables(db, ONE_LINE, APPEND);
      expect(db.query(JOINED)).toEqual([
        '80331|A',
        '80331|B',
        '10115|C',
        '04109|D',
        '04109|E',
        '01067|F',
        '20095|G',
      ]);
      expect(await xmlOf(db)).toContain(
        '<order no="3.5" zip="04109" gift="true"><line sku="D"/><line sku="E"/></order>',
      );
      if (name === 'SQLite')
        expect(db.query('PRAGMA integrity_check; PRAGMA foreign_key_check')).toEqual(['ok']);
      await loadTables(db, ONE_LINE, { ifExists: 'replace' });
      expect(() => db.query('SELECT * FROM line')).toThrow();
      await expect(loadTables(db, MONDAY, APPEND)).rejects.toThrow(
        '"order.no" of "shop" would need',
      );
    });

    it('drops the foreign key of a table that comes to nest in itself', async () => {
      const db = create();
      await loadTables(db, '<r><d n="1"/><d n="2"/></r>');
      await loadTables(db, '<r><d n="3"><d n="4"/><d n="5"/></d><d n="6"/></r>', APPEND);
      expect(db.query('SELECT c.n FROM d c JOIN d p ON c._parent_id = p._id ORDER BY 1')).toEqual([
        '4',
        '5',
      ]);
      if (name === 'SQLite')
        expect(db.query('PRAGMA integrity_check; PRAGMA foreign_key_check')).toEqual(['ok']);
    });

    it('takes two appends at once', async () => {
      const db = create();
      await loadTables(db, MONDAY);
      const append = (xml: string) =>
        run(`xmltab in.xml --tables --if-exists append -o '${db.target}'`, { 'in.xml': xml });
      const results = await Promise.all([append(TUESDAY), append(ONE_LINE)]);
      expect(results).toMatchObject([{ status: 0 }, { status: 0 }]);
      expect(db.query(JOINED).slice(3)).toEqual(['04109|D', '04109|E', '01067|F', '20095|G']);
    });
  });
}

/** A load that has written rows and waits for more input. With a mapping, rows go out as they come. */
async function unfinishedLoad(db: TestDatabase, ifExists: string) {
  const saveMapping = scratchFile('map.json', '');
  await load(db, rowsOf('<a>old</a>', '<a>old</a>'), { saveMapping });
  const started = start(
    `xmltab - --mapping ${saveMapping} --if-exists ${ifExists} -o '${db.target}'`,
  );
  started.child.stdin.on('error', () => undefined);
  await new Promise((resolve) =>
    started.child.stdin.write(`<r>${`<p><a>${'x'.repeat(1000)}</a></p>`.repeat(4000)}`, resolve),
  );
  return started;
}

const until = (condition: () => boolean) =>
  vi.waitUntil(condition, { timeout: 60_000, interval: 100 });

describe.skipIf(!SQLITE3)('a SQLite file', () => {
  it('is sound with deep trees, long rows and rows that come out of order', async () => {
    const leaves = Array.from(
      { length: 70_000 },
      (_, at) => `<d n="${(at - 9) ** 3}" s="${'x'.repeat(at % 997 === 0 ? at / 7 : 50)}"/>`,
    );
    const small = '<r><d n="1" s="x"><d n="2"/><d n="3"/></d></r>';
    const { mapping } = await convertToTables(small, new MemorySink());
    const sink = new MemorySink();
    await convertToTables(`<r><d n="1"><d n="2">${leaves.join('')}</d><d n="3"/></d></r>`, sink, {
      format: 'sqlite',
      mapping,
    });
    const db = sqliteDatabase();
    writeFileSync(db.target, sink.bytes());
    const length = leaves.reduce((sum, leaf) => sum + /x*(?="\/)/.exec(leaf)![0].length, 0);
    expect(
      db.query('PRAGMA integrity_check; SELECT count(*), min(n), max(n), sum(length(s)) FROM d'),
    ).toEqual(['ok', `70003|-729|${69_990 ** 3}|${length}`]);
  });

  it('is sound however its schema falls on the first page', async () => {
    const db = sqliteDatabase();
    for (const length of [3900, 3980, 4030, 9000]) {
      const sink = new MemorySink();
      await convert(rowsOf(`<${'a'.repeat(length)}>1</${'a'.repeat(length)}>`), sink, {
        format: 'sqlite',
        records: 'p',
      });
      writeFileSync(db.target, sink.bytes());
      expect(
        db.query('CREATE TABLE q (a); SELECT * FROM p; DROP TABLE p; PRAGMA integrity_check'),
      ).toEqual(['1', 'ok']);
    }
  });

  it('is read as other programs write it', async () => {
    const db = sqliteDatabase();
    db.query(`PRAGMA page_size = 512; PRAGMA encoding = 'UTF-16be';
      CREATE TABLE t ([my id] integer, -- a comment, with (commas
        'b' DECIMAL(5, 2) CHECK (b IN (1.5, 2)), twice AS (b * 2), c, CONSTRAINT k PRIMARY KEY ("my id"));
      INSERT INTO t VALUES (-5, 1.5, printf('%.2000c', 'é')), (9223372036854775807, 2, -9007199254740993);
      ALTER TABLE t ADD COLUMN d TEXT DEFAULT 'it''s'`);
    expect(await readBack(db)).toEqual([
      { 'my id': '-5', b: '1.5', c: 'é'.repeat(2000), d: "it's" },
      { 'my id': '9223372036854775807', b: '2', c: '-9007199254740993', d: "it's" },
    ]);
    writeFileSync(db.target, readFileSync(db.target).subarray(0, 1024));
    await expect(readBack(db)).rejects.toMatchObject({ code: 'MALFORMED_TABLE' });
  });

  it('goes by .db too, which in a folder of tables is not taken for one', async () => {
    const db = sqliteDatabase(join(scratch(), 'shop.db'));
    await loadTables(db, MONDAY);
    expect(await xmlOf(db)).toBe(MONDAY);
    expect(await openTables(scratch({ 'a.csv': 'a\n1\n', 'Thumbs.db': 'other' }))).toHaveLength(1);
  });

  it('is never written over a file of another kind', async () => {
    const target = scratchFile('notes.db', 'my notes');
    await expect(load(sqliteDatabase(target), rowsOf('<a>1</a>'))).rejects.toThrow(
      'not a SQLite database',
    );
    expect(readFileSync(target, 'utf8')).toBe('my notes');
  });

  it.each(process.platform === 'linux' ? ['WAL', 'DELETE'] : ['WAL'])(
    'is left alone while another program has it open in %s mode',
    async (mode) => {
      const db = sqliteDatabase();
      db.query(`PRAGMA journal_mode = ${mode}; CREATE TABLE p (a INTEGER)`);
      const other = spawn(SQLITE3!, [db.target]);
      onTestFinished(() => void other.kill());
      other.stdin.write('INSERT INTO p VALUES (1); SELECT 1;\n');
      await once(other.stdout, 'data');
      // A clock that runs fast spares the test the load's wait.
      let now = Date.now();
      const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 700));
      const refused = load(db, rowsOf('<a>3</a>'), APPEND).finally(() => clock.mockRestore());
      await expect(refused).rejects.toThrow('Another program has the database open.');
      if (mode === 'WAL') await expect(readBack(db)).rejects.toThrow('not all in the file yet');
      other.stdin.end('INSERT INTO p VALUES (2);\n');
      await once(other, 'exit');
      await load(db, rowsOf('<a>3</a>'), APPEND);
      expect(db.query('SELECT a FROM p; PRAGMA integrity_check; PRAGMA journal_mode')).toEqual([
        '1',
        '2',
        '3',
        'ok',
        mode.toLowerCase(),
      ]);
      expect(readdirSync(dirname(db.target))).toEqual(['shop.sqlite']);
    },
  );

  it('is as it was after a load is killed', async () => {
    const db = sqliteDatabase();
    const { child, result } = await unfinishedLoad(db, 'replace');
    await until(() => readdirSync(dirname(db.target)).some((name) => name.endsWith('.tmp')));
    child.kill('SIGKILL');
    await result;
    await load(db, rowsOf('<a>new</a>'), APPEND);
    expect(db.query('SELECT a FROM p; PRAGMA integrity_check')).toEqual([
      'old',
      'old',
      'new',
      'ok',
    ]);
  });
});

describe.skipIf(!INITDB)('a PostgreSQL server', () => {
  const COPYING = 'FROM pg_stat_progress_copy WHERE tuples_processed > 0';

  it('is as it was after a load is killed', async () => {
    const db = cluster.database();
    const { child, result } = await unfinishedLoad(db, 'replace');
    await until(() => db.query(`SELECT 1 ${COPYING}`).length > 0);
    child.kill('SIGKILL');
    await result;
    expect(db.query('SELECT a FROM p')).toEqual(['old', 'old']);
  });

  it('is as it was after the connection is lost', async () => {
    const db = cluster.database();
    const { child, result } = await unfinishedLoad(db, 'append');
    await until(() => db.query(`SELECT pg_terminate_backend(pid, 5000) ${COPYING}`).length > 0);
    child.stdin.end('<p><a>last</a></p></r>');
    expect(await result).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/connection was lost.*\nNothing was loaded/),
    });
    expect(db.query('SELECT a FROM p')).toEqual(['old', 'old']);
  });

  it('gets arrays, exact decimals, and instants where times have zones', async () => {
    const db = cluster.database();
    const times =
      '<z>2024-03-01T10:00:00+02:00</z><t>2024-03-01T10:00:00</t><day>2024-03-01-05:00</day>';
    const result = await load(db, rowsOf(`${times}<l>1</l><l>2</l><d>0.10</d>`), {
      type: { d: 'decimal', day: 'date' },
    });
    expect(codes(result)).toEqual(expect.arrayContaining(['TIMES_IN_UTC', 'TIME_ZONES_DROPPED']));
    expect(db.query('SELECT z, t, day, l[2], pg_typeof(l), d, pg_typeof(d) FROM p')).toEqual([
      '2024-03-01 08:00:00+00|2024-03-01 10:00:00|2024-03-01|2|bigint[]|0.10|numeric',
    ]);
    expect(await readBack(db)).toMatchObject([{ z: '2024-03-01T08:00:00Z' }]);
    await expect(load(db, rowsOf('<z>2024-03-01T10:00:00</z>'), APPEND)).rejects.toThrow(
      'with and without a zone',
    );
  });

  it('names the table of each column that it alters, and keeps the end of a long name', async () => {
    const long = `${'x'.repeat(70)}.end`;
    const at = 'at="2024-03-01T10:00:00+02:00"';
    const xml = `<r ${at}><p ${at} ${long}="1"/><p ${at}/></r>`;
    const { notices } = await loadTables(cluster.database(), xml);
    expect(notices.map(({ items }) => items?.map(({ name }) => name))).toEqual([
      ['p.at', 'r.at'],
      [expect.stringMatching(/^p\.x+\.end as x{17}_[\da-f]{8}_x{32}\.end$/)],
    ]);
  });

  it('does not let a type of the user round a value, nor drop what depends on a table', async () => {
    const db = cluster.database();
    db.query('CREATE TABLE p (a numeric(5, 1)); CREATE VIEW v AS SELECT * FROM p');
    await load(db, rowsOf('<a>1.5</a>'), APPEND);
    await expect(load(db, rowsOf('<a>1.55</a>'), APPEND)).rejects.toThrow(
      'is numeric(5,1), which would alter',
    );
    await expect(load(db, rowsOf('<a>2</a>'), { ifExists: 'replace' })).rejects.toThrow(
      'view v depends on table p',
    );
    expect(db.query('SELECT a FROM v')).toEqual(['1.5']);
  });

  it('is found by the usual variables, and no password is printed', async () => {
    const { target } = cluster.database();
    const server = `127.0.0.1:${cluster.env.PGPORT}`;
    const commands = [
      'in.xml -o postgres:// --table by_variables',
      `in.xml -o ${target} --report -`,
      `to-xml ${target}`,
      `in.xml -o postgres://tester:wrong-sesame@${server}/postgres`,
      `in.xml -o postgres://${server}/postgres?password=wrong-sesame`,
      `in.xml -o postgres://tester:${PASSWORD}@${server}/postgres`,
      target,
    ];
    const surroundings = { cwd: scratch({ 'in.xml': MONDAY }), env: cluster.env };
    const endings = await Promise.all(
      commands.map((each) => invoke(each.split(' '), surroundings)),
    );
    const stdout = endings.map((each) => each.stdout).join('');
    const stderr = endings.map((each) => each.stderr).join('');
    expect(endings.map(({ status }) => status)).toEqual([0, 0, 0, 1, 1, 2, 1]);
    expect(stderr).toContain(`written to postgres://${server}/postgres\n`);
    expect(stderr).toContain('password authentication failed');
    expect(stdout + stderr).not.toContain('sesame');
  });
});
