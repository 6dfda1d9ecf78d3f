import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { MEMBERS, pnpm, ROOT } from '../setup/workspace.js';
import type { Project } from './project.js';

export interface Tarball {
  /** The package's name without its scope. */
  readonly short: string;
  readonly name: string;
  readonly path: string;
}

/** Packs every package that gets published, as `changeset publish` would. */
export function packAll(folder: string): Tarball[] {
  return MEMBERS.flatMap((member) => {
    const manifest = readFileSync(join(ROOT, member, 'package.json'), 'utf8');
    const { name, private: hidden } = JSON.parse(manifest) as { name: string; private?: boolean };
    if (hidden) return [];
    const short = name.replace('@xmltab/', '');
    const path = join(folder, `${short}.tgz`);
    pnpm(`pack --out "${path}"`, { cwd: join(ROOT, member), stdio: ['ignore', 'ignore', 2] });
    return [{ short, name, path }];
  });
}

export async function lintTarball({ path }: Tarball): Promise<void> {
  const tarball = new Uint8Array(readFileSync(path)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
  if (messages.length) throw new Error(messages.map((m) => formatMessage(m, pkg)).join('\n'));
}

export function requireFiles(project: Project, name: string, files: readonly string[]): void {
  const missing = files.filter((file) => !existsSync(project.path(`node_modules/${name}/${file}`)));
  if (missing.length) throw new Error(`${name} lacks ${missing.join(' and ')}.`);
}
