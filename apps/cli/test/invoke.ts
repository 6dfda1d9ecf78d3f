/*
 * Runs the built command inside the test's process, which saves starting Node and loading libraries.
 * The bundle is a function, so each call of it is a new program with its own module state. It is
 * handed a `process` whose arguments, standard streams and exit are the test's.
 */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { CLI } from '../../../tooling/setup/workspace.js';
import { commandNamed } from '../src/command-names.js';

export interface Surroundings {
  readonly cwd?: string;
  /** Variables to add to the environment. */
  readonly env?: Record<string, string>;
  /** What is piped to standard input. */
  readonly input?: string | Uint8Array;
  /** Whether standard output is a terminal, of 80 columns and without colour. */
  readonly terminal?: boolean;
}

export interface Ending {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

const LOADER = join(dirname(CLI), 'load.js');
const [convertWith, commandsWith] = ['convert', 'commands'].map((name) => {
  const bundle = join(dirname(CLI), 'bundles', `${name}.js`);
  return runInThisContext(`(process) => ${fs.readFileSync(bundle, 'latin1')}`, bundle);
});
const requireBesideBundle = createRequire(LOADER);

const TERMINAL = { isTTY: true, columns: 80, rows: 40, hasColors: () => false };
const TERMINAL_STATS = { isCharacterDevice: () => true, isFile: () => false, rdev: -1 };

let lastRun: Promise<unknown> = Promise.resolve();

/** Runs `xmltab` with these arguments. Runs take turns, as the working folder is the process's. */
export function invoke(args: readonly string[], surroundings: Surroundings = {}): Promise<Ending> {
  const { cwd = '.', env = {}, input = '', terminal = false } = surroundings;
  const ending = lastRun.then(async () => {
    const before = { cwd: process.cwd(), env: { ...process.env } };
    process.chdir(cwd);
    Object.assign(process.env, env);
    try {
      return await runBundle(args, input, terminal);
    } finally {
      process.chdir(before.cwd);
      for (const name of Object.keys(env)) delete process.env[name];
      Object.assign(process.env, before.env);
    }
  });
  lastRun = ending.catch(() => undefined);
  return ending;
}

async function runBundle(
  args: readonly string[],
  input: string | Uint8Array,
  terminal: boolean,
): Promise<Ending> {
  const written: Record<number, Buffer[]> = { 1: [], 2: [] };
  const streamTo = (fd: number) =>
    new Writable({
      write(bytes, _, done) {
        written[fd].push(Buffer.from(bytes));
        done();
      },
    });
  const ownFs = overriding(fs, {
    fstatSync: (fd, options) => (terminal && fd === 1 ? TERMINAL_STATS : fs.fstatSync(fd, options)),
    writeSync(fd, bytes, offset = 0, ...rest) {
      if (!written[fd]) return fs.writeSync(fd, bytes, offset, ...rest);
      written[fd].push(Buffer.from(bytes.subarray(offset)));
      return bytes.length - offset;
    },
  });

  const status = await new Promise<number>((resolve, reject) => {
    const exitListeners: (() => void)[] = [];
    const listen = (event, listener) => event === 'exit' && exitListeners.push(listener);
    const ownProcess = overriding(process, {
      argv: [process.execPath, CLI, ...args],
      stdin: Readable.from([Buffer.from(input)], { objectMode: false }),
      stdout: Object.assign(streamTo(1), terminal && TERMINAL),
      stderr: streamTo(2),
      on: listen,
      once: listen,
      exit(code = 0) {
        for (const listener of exitListeners) listener();
        resolve(code);
      },
    });
    const require = (name: string) => (name === 'node:fs' ? ownFs : requireBesideBundle(name));
    const module = { exports: {} as { xmltab(): Promise<unknown> } };
    const bundleWith = commandNamed(args[0]) || args[0] === 'help' ? commandsWith : convertWith;
    bundleWith(ownProcess)(module, require, LOADER, importLibrary);
    module.exports.xmltab().catch(reject);
  });
  const [stdout, stderr] = [1, 2].map((fd) => Buffer.concat(written[fd]).toString());
  return { status, stdout, stderr };
}

async function importLibrary(name: string): Promise<unknown> {
  const library = await import(new URL(name, pathToFileURL(LOADER)).href);
  // Libraries load once, and libxml2 has room for only a few runs' providers.
  if (name.endsWith('/libxml2-wasm.mjs')) library.xmlCleanupInputProvider();
  return library;
}

/** A view of `original` in which some properties differ. */
function overriding<Original extends object>(original: Original, changes: object): Original {
  return new Proxy(original, { get: (_, name) => (name in changes ? changes : original)[name] });
}
