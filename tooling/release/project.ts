import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { cleanEnvironment } from '../setup/workspace.js';

/** A user's project outside the checkout, empty but for a few small inputs. */
export class Project {
  /** The PATH on which commands find Node. */
  private searchPath = process.env.PATH;

  constructor(readonly folder: string) {
    cpSync(new URL('fixtures', import.meta.url), folder, { recursive: true });
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, contents: string): void {
    writeFileSync(this.path(name), contents);
  }

  /** Installs one package. `overrides` stand in for those of ours that the registry lacks. */
  install(name: string, from: string, overrides: Record<string, string> = {}): void {
    const manifest = { private: true, dependencies: { [name]: from }, overrides };
    this.write('package.json', JSON.stringify(manifest));
    this.shell('npm install --no-audit --no-fund --prefer-offline');
  }

  /** Makes later command lines run under a version of Node, which npm has as a package. */
  useNode(version: string): void {
    const program = this.shell(`npx --yes node@${version} -p process.execPath`).trim();
    this.searchPath = `${dirname(program)}${delimiter}${process.env.PATH}`;
    assert.ok(this.shell('node --version').startsWith(`v${version}`), `Node ${version} is in use`);
  }

  /** The stdout of a command line that must succeed. */
  shell(line: string): string {
    const bin = process.platform === 'win32' ? 'node_modules\\.bin\\' : 'node_modules/.bin/';
    return this.run(line.replace(/^(?=xmltab )/, bin), [], true);
  }

  node(...args: string[]): string {
    return this.run(process.execPath, args, false);
  }

  private run(program: string, args: string[], shell: boolean): string {
    const { status, signal, stdout, stderr } = spawnSync(program, args, {
      cwd: this.folder,
      env: { ...cleanEnvironment(), PATH: this.searchPath },
      stdio: ['ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      shell,
    });
    if (status !== 0)
      throw new Error(`${[program, ...args].join(' ')}\n${stdout}${stderr}${signal ?? ''}`);
    return stdout;
  }
}
