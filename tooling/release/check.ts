// Packs every package, installs each alone outside the checkout and runs its main job.
// Usage: npm run release:check -- [core|io|structure|reverse|document|cli|git]...
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../setup/workspace.js';
import { useCommand } from './command.js';
import { useLibrary } from './library.js';
import { Project } from './project.js';
import { lintTarball, packAll, requireFiles, type Tarball } from './tarball.js';

const PAPERS = ['README.md', 'LICENSE'];
const BUNDLED = 'dist/THIRD-PARTY-NOTICES.txt';
/** The oldest Node that `engines` allows, and the later long-term releases. */
const NODE_VERSIONS = ['20.19.0', '22', '24'];

const folder = mkdtempSync(join(tmpdir(), 'xmltab-release-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const tarballs = packAll(folder);
const checks = new Map<string, (project: Project) => void | Promise<void>>([
  ...tarballs.map((own) => [own.short, (project: Project) => checkTarball(project, own)] as const),
  ['git', checkGit],
]);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : checks.keys()) {
  try {
    const check = checks.get(name);
    if (!check) throw new Error(`The checks are ${[...checks.keys()].join(', ')}.`);
    await check(new Project(join(folder, name)));
    console.log(`ok     ${name}`);
  } catch (error) {
    console.log(`FAILED ${name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

async function checkTarball(project: Project, tarball: Tarball): Promise<void> {
  const { short, name, path } = tarball;
  await lintTarball(tarball);
  const others = tarballs.filter((other) => other !== tarball);
  const overrides = Object.fromEntries(others.map((other) => [other.name, `file:${other.path}`]));
  project.install(name, `file:${path}`, overrides);
  if (short === 'cli') useCommandUnderEachNode(project);
  else useLibrary(project, short);
  requireFiles(project, name, short === 'cli' ? [...PAPERS, BUNDLED] : PAPERS);
}

function useCommandUnderEachNode(project: Project): void {
  useCommand(project);
  for (const version of NODE_VERSIONS) {
    project.useNode(version);
    useCommand(project);
  }
}

/** npm clones the checkout, so this tries the last commit and not the work tree. */
function checkGit(project: Project): void {
  project.install('xmltab', `git+${pathToFileURL(ROOT).href}`);
  useCommand(project);
  requireFiles(project, 'xmltab', [...PAPERS, `apps/cli/${BUNDLED}`]);
}
