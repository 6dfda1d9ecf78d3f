import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The programs that tests use as independent judges, by the names they go under on a PATH. */
const PROGRAMS = {
  chromium: ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'],
  firefox: ['firefox-esr', 'firefox'],
  fish: ['fish'],
  libreoffice: ['soffice', 'libreoffice'],
  postgres: ['initdb'],
  sqlite3: ['sqlite3'],
  xmllint: ['xmllint'],
  zsh: ['zsh'],
};

type PythonModule = 'distributed' | 'msoffcrypto' | 'openpyxl';
export type Tool = keyof typeof PROGRAMS | PythonModule;

/**
 * The path of a program, or of a Python that has a module. When there is none it says so and gives
 * `undefined`, for `describe.skipIf`; with `XMLTAB_REQUIRE_TOOLS=1` it throws instead.
 */
export function findTool(tool: Tool): string | undefined {
  const path = isProgram(tool) ? onPath(PROGRAMS[tool])[0] : pythonWith(tool);
  if (path !== undefined) return path;
  if (process.env.XMLTAB_REQUIRE_TOOLS === '1') {
    throw new Error(`${tool} is not installed, and XMLTAB_REQUIRE_TOOLS=1 requires it.`);
  }
  process.stderr.write(`Skipping the tests that need ${tool}: it is not installed.\n`);
  return undefined;
}

/** Every file on the PATH, or among PostgreSQL's programs, that has one of these names. */
export function onPath(names: readonly string[]): string[] {
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...postgresFolders()];
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + suffix)))
    .filter((path) => existsSync(path));
}

/** The first Python that can import `module`. Debian's packages serve only its own Python. */
export function pythonWith(module: string): string | undefined {
  const probe = 'import importlib.util, sys; sys.exit(not importlib.util.find_spec(sys.argv[1]))';
  return ['/usr/bin/python3', ...onPath(['python3', 'python'])].find(
    (python) => spawnSync(python, ['-c', probe, module]).status === 0,
  );
}

/** Debian keeps the server's programs off the PATH. */
function postgresFolders(): string[] {
  const root = '/usr/lib/postgresql';
  return existsSync(root) ? readdirSync(root).map((version) => join(root, version, 'bin')) : [];
}

function isProgram(tool: Tool): tool is keyof typeof PROGRAMS {
  return tool in PROGRAMS;
}
