/*
 * Compiling the command takes longer than converting a small file, so the build keeps V8's bytecode
 * beside the bundle. V8 accepts bytecode from a neighbouring version of Node and then crashes on it,
 * so the file is named after the Node that wrote it. Any other finds no file, and compiles as usual.
 * Reading the bundle takes time too, so it is minified. The readable one serves `XMLTAB_DEBUG`.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

interface Esbuild {
  readonly transform: (code: string, options: object) => Promise<{ code: string }>;
}

const LOADER = `const { existsSync, readFileSync } = require('node:fs');
const { Script } = require('node:vm');
module.exports = (name) => {
  const filename = __dirname + '/bundles/' + name + (process.env.XMLTAB_DEBUG ? '.js' : '.min.js');
  const source = readFileSync(filename, 'latin1');
  const { version, versions, platform, arch } = process;
  const cacheFile = [filename, version, versions.v8, platform, arch, 'cache'].join('.');
  const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
  const script = new Script(source, { filename, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, __filename, (library) => import(library));
  return { script, cacheFile, entries: bundle.exports };
};
`;

/** Each bundle, and the command line whose functions it keeps compiled. */
const BUNDLES = {
  convert: ['in.xml', '-o', 'out.csv'],
  commands: ['inspect', 'in.xml'],
};

const WARM_UP = `<?xml version="1.0" encoding="UTF-8"?>\n<list>${`
  <item id="1"><name>É &amp; "e"</name><on>2024-01-31</on><price>1.50</price><tag/><tag>a</tag></item>`.repeat(
  20,
)}</list>`;

/** Readies the bundles in `folder`, and writes launchers. A first word among `commands` picks that bundle. */
export async function addLaunchers(folder: string, commands: readonly string[]): Promise<void> {
  const write = (name: string, text: string, mode?: number): void =>
    writeFileSync(join(folder, name), text, { mode });
  const launcher = (bundle: string, entry: string): string =>
    `#!/usr/bin/env node\nrequire('./load.js')(${bundle}).entries.${entry}();\n`;
  const chosen = `${JSON.stringify(commands)}.includes(process.argv[2]) ? 'commands' : 'convert'`;
  write('load.js', LOADER);
  write('package.json', '{ "type": "commonjs" }\n');
  write('xmltab.js', launcher(chosen, 'xmltab'), 0o755);
  write('worker.js', launcher("'convert'", 'worker'), 0o755);
  mkdirSync(join(folder, 'bundles'), { recursive: true });
  for (const [name, args] of Object.entries(BUNDLES)) {
    const built = join(folder, `${name}.js`);
    // A script has no `import()` of its own, so it is given the loader's.
    const code = readFileSync(built, 'utf8').replaceAll('import("./lib', '__import("./lib');
    const script = `(function (module, require, __filename, __import) {${code}\n})`;
    rmSync(built);
    write(`bundles/${name}.js`, asAscii(script));
    write(`bundles/${name}.min.js`, asAscii(await minified(script)));
    keepBytecode(resolve(folder), name, args);
  }
}

/** Only names and blank space go: with more, esbuild would drop a function that nothing calls. */
async function minified(script: string): Promise<string> {
  // tsup's own esbuild, which is all that an install of the command alone has.
  const fromTsup = createRequire(createRequire(resolve('package.json')).resolve('tsup'));
  const { transform } = fromTsup('esbuild') as Esbuild;
  const options = { minifyIdentifiers: true, minifyWhitespace: true, legalComments: 'none' };
  return (await transform(script, options)).code;
}

function asAscii(code: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[^\0-\x7f]/g, escape);
}

function keepBytecode(folder: string, bundle: string, args: readonly string[]): void {
  const cwd = mkdtempSync(join(tmpdir(), 'xmltab-build-'));
  const run = `const { script, cacheFile, entries } = require(process.argv[1] + '/load.js')('${bundle}');
    process.on('exit', () => fs.writeFileSync(cacheFile, script.createCachedData()));
    entries.xmltab();`;
  try {
    writeFileSync(join(cwd, 'in.xml'), WARM_UP);
    execFileSync(process.execPath, ['-e', run, folder, ...args], {
      cwd,
      env: { ...process.env, XMLTAB_DEBUG: '' },
      stdio: 'pipe',
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
