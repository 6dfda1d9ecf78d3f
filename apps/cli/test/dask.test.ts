import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { query } from '../../../packages/io/test/duckdb.js';
import { scratch } from '../../../packages/io/test/scratch.js';
import { shops } from '../../../packages/io/test/shops.js';
import { findTool } from '../../../tooling/find-tool.js';

const python = process.platform === 'win32' ? undefined : findTool('distributed');
const BINARY = fileURLToPath(new URL('../dist/xmltab.js', import.meta.url));
const DRIVER = fileURLToPath(new URL('../../../docs/examples/dask_shards.py', import.meta.url));
const LOOPBACK = ['--host', '127.0.0.1', '--no-dashboard', '--dashboard-address', '127.0.0.1:0'];

/** Once there is a file `doom`, kills one shard and its worker, with a part half written. */
const SABOTEUR = `
const fs = require('node:fs');
const { writeSync } = fs;
if (process.argv.includes('2/4') && process.argv.includes('--mapping') && fs.existsSync('doom')) {
  fs.writeSync = (fd, bytes, offset, length, position) => {
    writeSync(fd, bytes, offset, length >> 1, position);
    fs.unlinkSync('doom');
    process.kill(process.ppid, 'SIGKILL');
    process.kill(process.pid, 'SIGKILL');
  };
  require('node:module').syncBuiltinESMExports();
}`;

/** A scheduler and two workers, in a folder of XML files. */
async function cluster() {
  const cwd = scratch({
    ...shops(10, 50),
    'saboteur.cjs': SABOTEUR,
    'bin/xmltab': '#!/bin/sh\nexec "$NODE" --require ./saboteur.cjs "$BINARY" "$@"\n',
  });
  chmodSync(join(cwd, 'bin/xmltab'), 0o755);
  const PATH = join(cwd, 'bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, NODE: process.execPath, BINARY, TMPDIR: cwd };
  const start = (role, ...args) => {
    const command = ['-m', `distributed.cli.dask_${role}`, ...LOOPBACK, ...args];
    const child = spawn(python, command, { cwd, env, stdio: 'ignore' });
    const exit = once(child, 'exit');
    onTestFinished(async () => void (child.kill('SIGKILL'), await exit));
    return child;
  };
  start('scheduler', '--port', '0', '--scheduler-file', 'scheduler.json');
  const workers = [1, 2].map(() =>
    start('worker', '--scheduler-file', 'scheduler.json', '--no-nanny', '--nthreads', '1'),
  );
  const { address } = await vi.waitFor(
    () => JSON.parse(readFileSync(join(cwd, 'scheduler.json'), 'utf8')),
    { timeout: 60_000, interval: 200 },
  );
  const run = (program, ...args) => promisify(execFile)(program, args, { cwd, env });
  const ready = 'import sys, distributed; distributed.Client(sys.argv[1]).wait_for_workers(2)';
  await run(python, '-c', ready, address);
  const drive = (...args) => run(python, DRIVER, '--scheduler', address, '--shards', '4', ...args);
  return { cwd, workers, run, drive };
}

describe.skipIf(!python)('the Dask driver', () => {
  it('writes the rows of a single run, also when a worker is killed midway', async () => {
    const { cwd, workers, run, drive } = await cluster();
    await drive('-o', 'flat', 'data');
    await run('xmltab', 'data', '-o', 'flat.parquet');
    const whole = await query(cwd, `FROM 'flat.parquet'`);
    expect(whole).toHaveLength(501);
    expect(await query(cwd, `FROM 'flat/*.parquet'`)).toEqual(whole);

    const columns = ['--rename', 'id=total', '--rename=total=id', '--exclude', 'note'];
    await drive('-o', 'renamed', 'data', ...columns);
    await run('xmltab', 'data', '-o', 'renamed.parquet', ...columns);
    expect(await query(cwd, `SELECT id, total FROM 'renamed/*.parquet'`)).toEqual(
      await query(cwd, `SELECT id, total FROM 'renamed.parquet'`),
    );

    await run('touch', 'doom');
    await drive('-o', 'linked', 'data', '--tables');
    expect(existsSync(join(cwd, 'doom'))).toBe(false);
    expect(workers.filter(({ signalCode }) => signalCode === 'SIGKILL')).toHaveLength(1);
    await run('xmltab', 'data', '--explode', 'line', '-o', 'lines.parquet');
    const joined = `SELECT s._file, o.id, o.total, o.note, l.sku, l.qty FROM 'linked/shop/*.parquet' s
      JOIN 'linked/order/*.parquet' o ON o._parent_id = s._id
      LEFT JOIN 'linked/line/*.parquet' l ON l._parent_id = o._id ORDER BY o._id, l._id`;
    expect(await query(cwd, joined)).toEqual(
      await query(
        cwd,
        `SELECT _file, id, total, note, "line.sku", "line.qty" FROM 'lines.parquet'`,
      ),
    );
    const files = readdirSync(join(cwd, 'linked'), { recursive: true });
    expect(files.filter((name) => name.endsWith('.parquet'))).toHaveLength(12);
    expect(files.filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });
});
