// Plain JavaScript with no dependency, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildKernel } from './kernel.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'apps/cli/dist/xmltab.js');
/** What is remembered between runs lives in `node_modules`, so that deleting it starts afresh. */
export const CACHE = join(ROOT, 'node_modules/.cache/xmltab');

const NODE = `${process.version} ${process.platform} ${process.arch}`;
const { packageManager } = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8'));
export const MEMBERS = ['packages', 'apps']
  .flatMap((group) => fs.readdirSync(join(ROOT, group)).map((name) => `${group}/${name}`))
  .filter((member) => fs.existsSync(join(ROOT, member, 'package.json')));

/**
 * Installs every dependency, or with `cliOnly` just those that the command is built from, and
 * compiles the kernel, without which the source is not whole.
 */
export function install({ cliOnly = false } = {}) {
  installDependencies(cliOnly);
  buildKernel();
}

function installDependencies(cliOnly) {
  const manifests = ['.', 'tooling', ...MEMBERS].map((member) => `${member}/package.json`);
  const state = fingerprint(['pnpm-lock.yaml', 'pnpm-workspace.yaml', ...manifests]);
  const recorded = readStamp('install');
  if (recorded === state || (cliOnly && recorded === `cli ${state}`)) return;
  console.error('Installing dependencies...');
  const filter = cliOnly ? '--filter=xmltab --filter=@xmltab/cli...' : '';
  pnpm(`install --frozen-lockfile --prod=false --config.confirm-modules-purge=false ${filter}`);
  writeStamp('install', cliOnly ? `cli ${state}` : state);
}

/** Builds the command unless it is newer than its sources, which takes milliseconds to tell. */
export function buildCli() {
  const sources = MEMBERS.flatMap((member) => [`${member}/src`, `${member}/package.json`]);
  const configs = ['apps/cli/tsup.config.ts', 'tsconfig.json', 'tsconfig.base.json'];
  const inputs = [
    ...sources,
    ...configs,
    'packages/core/kernel',
    'packages/io/kernel',
    'tooling/build',
    'pnpm-lock.yaml',
  ];
  const state = () => `${NODE} ${fingerprint(inputs)}`;
  if (readStamp('cli') === state() && fs.existsSync(CLI)) return;
  install({ cliOnly: true });
  const built = state();
  console.error('Building xmltab...');
  turbo(['apps/cli']);
  writeStamp('cli', built);
}

/** Builds the packages and the apps. */
export function buildAll() {
  install();
  turbo(MEMBERS);
}

/** Runs the workspace's own version of pnpm. Its output goes to stderr unless it is the point. */
export function pnpm(command, { cwd = ROOT, stdio = ['ignore', 2, 2] } = {}) {
  // npx is a batch file on Windows, which only a shell can start.
  const line = `npx --yes --loglevel=error ${packageManager} ${command}`;
  const { status } = spawnSync(line, { cwd, stdio, shell: true, env: cleanEnvironment() });
  if (status === 0) return;
  console.error(`\`pnpm ${command.trim()}\` failed.`);
  process.exit(status ?? 1);
}

/** The environment without what an outer `npm install --global` or `npm run` meant for itself. */
export function cleanEnvironment() {
  const outer = /^npm_config_(global|(global_|local_)?prefix|location|loglevel|omit|dry_run)$/i;
  const kept = Object.entries(process.env).filter(([name]) => !outer.test(name));
  return {
    ...Object.fromEntries(kept),
    XMLTAB_NODE: NODE,
    TURBO_TELEMETRY_DISABLED: '1',
    TURBO_NO_UPDATE_NOTIFIER: '1',
    npm_config_update_notifier: 'false',
  };
}

function turbo(members) {
  // A cache hit restores a build over what is there, which would leave older chunks beside it.
  for (const member of members) {
    fs.rmSync(join(ROOT, member, 'dist'), { recursive: true, force: true });
  }
  const filters = members.map((member) => `--filter=./${member}`).join(' ');
  pnpm(`exec turbo run build --output-logs=errors-only ${filters}`);
}

/** A digest of the names, sizes and modification times of these files and folders. */
function fingerprint(paths) {
  const hash = createHash('sha1').update(`${process.platform} ${process.arch}`);
  const add = (path) => {
    const stats = fs.statSync(join(ROOT, path), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
    else for (const name of fs.readdirSync(join(ROOT, path))) add(`${path}/${name}`);
  };
  paths.forEach(add);
  return hash.digest('hex');
}

function stampPath(name) {
  return join(CACHE, name);
}

function readStamp(name) {
  return fs.existsSync(stampPath(name)) ? fs.readFileSync(stampPath(name), 'utf8') : undefined;
}

function writeStamp(name, state) {
  fs.mkdirSync(dirname(stampPath(name)), { recursive: true });
  fs.writeFileSync(stampPath(name), state);
}
