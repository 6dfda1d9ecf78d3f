// The root's npm scripts. Each installs and builds what it needs, so a fresh clone can run any.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildKernel } from './kernel.js';
import { buildAll, buildCli, CACHE, CLI, install, pnpm, ROOT } from './workspace.js';

const [script, ...args] = process.argv.slice(2);

const IN_ROOT = { cwd: ROOT, stdio: 'inherit' };

const SCRIPTS = {
  // The command runs in this process, so its streams, signals and exit status are the caller's.
  async start() {
    buildCli();
    process.chdir(process.env.INIT_CWD ?? '.');
    process.argv = [process.execPath, CLI, ...args];
    await import(pathToFileURL(CLI).href);
  },
  test() {
    install();
    buildCli();
    tool('vitest', 'run', '--config', 'tooling/vitest.config.ts', ...args);
  },
  async lint() {
    install();
    const remembering = (name) => ['--incremental', '--tsBuildInfoFile', join(CACHE, name)];
    await toolsTogether([
      ['eslint', '--max-warnings=0', '.'],
      ['prettier', '--check', '--cache', '.'],
      ['tsc', '--project', '.', ...remembering('source.tsbuildinfo')],
      ['tsc', '--project', 'tooling', ...remembering('tooling.tsbuildinfo')],
      ['tsx', 'tooling/cycles/run.ts'],
    ]);
  },
  format() {
    install();
    tool('prettier', '--write', '--list-different', '.');
  },
  build: buildAll,
  bench() {
    buildAll();
    tool('tsx', 'tooling/bench/run.ts', ...args);
  },
  fuzz() {
    install();
    tool('tsx', 'tooling/fuzz/run.ts', ...args);
  },
  demo() {
    install();
    pnpm('--filter=@xmltab/demo run start', { stdio: 'inherit' });
  },
  changeset() {
    if (args[0] === 'publish') buildAll();
    else install();
    // It publishes through pnpm, which must then be on the PATH.
    pnpm(`exec tooling/node_modules/.bin/changeset ${args.join(' ')}`, { stdio: 'inherit' });
  },
  'release:check'() {
    buildAll();
    tool('tsx', 'tooling/release/check.ts', ...args);
  },
  // npm calls this when it installs from git. pnpm calls it too, within the install that it starts.
  prepare() {
    if (process.env.npm_config_user_agent?.startsWith('pnpm/')) buildKernel();
    else buildCli();
  },
};

function tool(...line) {
  const { status } = spawnSync(process.execPath, nodeArguments(line), IN_ROOT);
  if (status !== 0) process.exitCode = status ?? 1;
}

/** Runs each tool, in order, as soon as a core is free. */
async function toolsTogether(lines) {
  const waiting = [...lines];
  async function takeTurns() {
    while (waiting.length > 0) {
      const child = spawn(process.execPath, nodeArguments(waiting.shift()), IN_ROOT);
      const [status] = await once(child, 'exit');
      if (status !== 0) process.exitCode = status ?? 1;
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, takeTurns));
}

/** Development tools run with Node rather than a shell, so that arguments need no quoting. */
function nodeArguments([name, ...toolArgs]) {
  const owner = { tsc: 'typescript', changeset: '@changesets/cli' }[name] ?? name;
  const folder = join(ROOT, 'tooling/node_modules', owner);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return [join(folder, bin[name] ?? bin), ...toolArgs];
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`xmltab needs Node 20.19 or later, and this is ${process.version}.`);
  process.exit(1);
}
await SCRIPTS[script]();
