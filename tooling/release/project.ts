import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cleanEnvironment } from '../setup/workspace.js';

/** A user's project outside the checkout, empty but for a few small inputs. */
export class Project {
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

  /** The stdout of a command line that must succeed. */
  shell(line: string): string {
    const bin = process.platform === 'win32' ? 'node_modules\\.bin\\' : 'node_modules/.bin/';
    return this.run(line.replace(/^(?=xmltab )/, bin), [], true);
  }

  node(...args: string[]): string {
    return this.run(process.execPath, args, false);
  }

  private run(program: string, args: string[], shell: boolean): string {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: this.folder,
      env: cleanEnvironment(),
      stdio: ['ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      shell,
    });
    if (status !== 0) throw new Error(`${[program, ...args].join(' ')}\n${stdout}${stderr}`);
    return stdout;
  }
}
