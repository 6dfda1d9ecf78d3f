/*
 * Compiling the command takes longer than converting a small file, so the build keeps V8's bytecode
 * beside the bundle. V8 accepts bytecode from a neighbouring version of Node and then crashes on it,
 * so the file is named after the Node that wrote it. Any other finds no file, and compiles as usual.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const LOADER = `const { existsSync, readFileSync } = require('node:fs');
const { Script } = require('node:vm');
const filename = __dirname + '/bundle.js';
const source = readFileSync(filename, 'latin1');
const { version, versions, platform, arch } = process;
const cacheFile = [filename, version, versions.v8, platform, arch, 'cache'].join('.');
const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
const script = new Script(source, { filename, cachedData });
const bundle = { exports: {} };
script.runInThisContext()(bundle, require, filename, (name) => import(name));
module.exports = { script, cacheFile, entries: bundle.exports };
`;

/** The functions that converting this needs are the ones kept. */
const WARM_UP = `<?xml version="1.0" encoding="UTF-8"?>\n<list>${`
  <item id="1"><name>É &amp; "e"</name><on>2024-01-31</on><price>1.50</price><tag/><tag>a</tag></item>`.repeat(
  20,
)}</list>`;

/** Gives `bundle.js` in `folder` a loader, its bytecode, and a launcher for each of its `entries`. */
export function addLaunchers(folder: string, entries: readonly string[]): void {
  const write = (name: string, text: string, mode?: number): void =>
    writeFileSync(join(folder, name), text, { mode });
  // A script has no `import()` of its own, so it is given the loader's.
  const code = readFileSync(join(folder, 'bundle.js'), 'utf8')
    .replaceAll('import("./libraries/', '__import("./libraries/')
    .replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  write('bundle.js', `(function (module, require, __filename, __import) {${code}\n})`);
  write('load.js', LOADER);
  write('package.json', '{ "type": "commonjs" }\n');
  for (const entry of entries) {
    write(`${entry}.js`, `#!/usr/bin/env node\nrequire('./load.js').entries.${entry}();\n`, 0o755);
  }
  keepBytecode(resolve(folder), entries[0]!);
}

function keepBytecode(folder: string, entry: string): void {
  const cwd = mkdtempSync(join(tmpdir(), 'xmltab-build-'));
  const run = `const { script, cacheFile, entries } = require(process.argv[1] + '/load.js');
    process.on('exit', () => fs.writeFileSync(cacheFile, script.createCachedData()));
    entries.${entry}();`;
  try {
    writeFileSync(join(cwd, 'in.xml'), WARM_UP);
    execFileSync(process.execPath, ['-e', run, folder, 'in.xml', '-o', 'out.csv'], {
      cwd,
      stdio: 'pipe',
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
