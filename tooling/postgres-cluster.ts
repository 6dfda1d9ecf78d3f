// A throwaway PostgreSQL server, for the tests and the benchmark.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const PASSWORD = 'open/sesame';

/** An empty database, and the rows that its own program prints for a statement. */
export interface TestDatabase {
  readonly target: string;
  readonly query: (sql: string) => string[];
}

export interface Cluster {
  /** The `PG…` variables that lead to it. */
  readonly env: Readonly<Record<string, string>>;
  /** A schema of its own, which is quicker to make than a database. */
  database(): TestDatabase;
  stop(): Promise<void>;
}

export function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

/** Starts a server on loopback, which asks for a password. `initdb` is the path of that program. */
export async function startCluster(initdb: string): Promise<Cluster> {
  const folder = mkdtempSync(join(tmpdir(), 'xmltab-postgres-'));
  const program = (name: string) => join(dirname(realpathSync(initdb)), name);
  // The server refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  writeFileSync(join(folder, 'password'), PASSWORD, { mode: 0o644 });
  const init = '-D data -U tester --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync';
  execFileSync(initdb, init.split(' '), { ...user, cwd: folder, stdio: 'pipe' });

  const port = await freePort();
  const settings = [
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'fsync=off',
    'TimeZone=Asia/Tokyo',
  ];
  const args = ['-D', 'data', '-p', String(port), ...settings.flatMap((each) => ['-c', each])];
  const server = spawn(program('postgres'), args, {
    ...user,
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  await new Promise<void>((resolve, reject) => {
    let log = '';
    server.stderr.on(
      'data',
      (data: Buffer) => (log += data.toString()).includes('ready to accept') && resolve(),
    );
    server.on('exit', () => reject(new Error(log)));
  });

  const env = {
    PGHOST: '127.0.0.1',
    PGPORT: String(port),
    PGUSER: 'tester',
    PGPASSWORD: PASSWORD,
    PGDATABASE: 'postgres',
  };
  let count = 0;
  return {
    env,
    database(): TestDatabase {
      const schema = `test_${++count}`;
      const PGOPTIONS = `-csearch_path=${schema} -cTimeZone=UTC`;
      const options = {
        env: { ...env, PGOPTIONS, PGCLIENTENCODING: 'UTF8' },
        encoding: 'utf8',
        stdio: 'pipe',
      } as const;
      const query = (input: string) =>
        linesOf(
          execFileSync(program('psql'), ['-XAtq', '-vON_ERROR_STOP=1'], { ...options, input }),
        );
      query(`CREATE SCHEMA ${schema}`);
      const login = `tester:${encodeURIComponent(PASSWORD)}`;
      return {
        target: `postgres://${login}@127.0.0.1:${port}/postgres?options=-csearch_path%3D${schema}`,
        query,
      };
    },
    async stop() {
      server.kill('SIGQUIT');
      await once(server, 'exit');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}
