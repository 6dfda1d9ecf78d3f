import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { CLI, ROOT } from '../setup/workspace.js';

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const SHIM = '#!/bin/sh\nexec "$DOCS_NODE" --require "$DOCS_TERMINAL" "$DOCS_CLI" "$@"\n';

/** Someone who follows a page from top to bottom, in a copy of the example files. */
export class Reader {
  private readonly home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'xmltab-docs-')));
  readonly folder = join(this.home, 'examples');

  constructor() {
    // The README names the examples from the root, and the manual from their own folder.
    for (const copy of [this.folder, join(this.folder, 'docs/examples')]) {
      fs.cpSync(join(ROOT, 'docs/examples'), copy, { recursive: true });
    }
    fs.mkdirSync(join(this.home, 'bin'));
    fs.writeFileSync(join(this.home, 'bin/xmltab'), SHIM, { mode: 0o755 });
  }

  /** The text of a file, which becomes `text` if there is none yet. */
  provide(name: string, text: string): string {
    const path = join(this.folder, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (!fs.existsSync(path)) fs.writeFileSync(path, text);
    return fs.readFileSync(path, 'utf8');
  }

  type(command: string): Outcome {
    const screen = join(this.home, 'screen');
    const descriptor = fs.openSync(screen, 'w');
    const { status, stderr } = spawnSync('bash', ['-c', command], {
      ...this.options({
        PATH: [join(this.home, 'bin'), process.env.PATH].join(delimiter),
        DOCS_NODE: process.execPath,
        DOCS_TERMINAL: join(ROOT, 'tooling/docs/terminal.cjs'),
        DOCS_CLI: CLI,
        DOCS_SCREEN: screen,
      }),
      stdio: ['ignore', descriptor, 'pipe'],
    });
    fs.closeSync(descriptor);
    return { status, stdout: fs.readFileSync(screen, 'utf8'), stderr };
  }

  run(program: string): Outcome {
    return spawnSync(process.execPath, [program], this.options({}));
  }

  leave(): void {
    fs.rmSync(this.home, { recursive: true, force: true });
  }

  private options(variables: Record<string, string>) {
    const env = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1', ...variables };
    return { cwd: this.folder, env, encoding: 'utf8', timeout: 100_000 } as const;
  }
}
