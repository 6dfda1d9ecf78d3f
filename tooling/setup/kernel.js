// Compiles each AssemblyScript kernel into a module of its package's source, so that every bundle
// holds it and there is no extra file to serve.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGES = fileURLToPath(new URL('../../packages', import.meta.url));
const COMPILER = join(PACKAGES, 'core/node_modules/assemblyscript');
const SCRIPT = fileURLToPath(new URL('compile-kernels.js', import.meta.url));

/**
 * Each kernel's entry, the module that it becomes, and the pages of 64 KB that its memory starts
 * with. Those are enough for usual work: growing detaches a buffer, which slows every typed array.
 */
const KERNELS = [
  ['core/kernel/scanner/index.ts', 'core/src/xml/scanner/binary.js', 208],
  ['core/kernel/rows/index.ts', 'core/src/extract/single/kernel/binary.js', 112],
  ['core/kernel/profile/index.ts', 'core/src/profile/kernel/binary.js', 64],
  ['io/kernel/batches/index.ts', 'io/src/kernel/binary.js', 112],
  ['io/kernel/xz/index.ts', 'io/src/compression/xz/binary.js', 208],
];

/** In Node, a loop would wake V8's optimiser, which costs a small run more than the kernel does. */
const DECODER = `export const kernelBytes = () =>
  globalThis.Buffer?.from(BASE64, 'base64') ??
  Uint8Array.from(atob(BASE64), (byte) => byte.charCodeAt(0));
`;

/** Compiles the kernels, unless that has been done for their present source or cannot be yet. */
export function buildKernel() {
  if (!fs.existsSync(COMPILER)) return;
  const stale = KERNELS.flatMap(([entry, module, pages]) => {
    const output = join(PACKAGES, module);
    const digest = digestOf(join(PACKAGES, entry));
    const heading = `// Compiled from packages/${entry} at ${digest}. Do not edit.\n`;
    const isFresh = fs.existsSync(output) && fs.readFileSync(output, 'utf8').startsWith(heading);
    return isFresh ? [] : [{ entry, pages, output, heading }];
  });
  if (stale.length === 0) return;
  console.error('Compiling the kernels...');
  const args = [SCRIPT, COMPILER, ...stale.flatMap(({ entry, pages }) => [entry, `${pages}`])];
  const options = { cwd: PACKAGES, encoding: 'utf8', stdio: ['ignore', 'pipe', 2] };
  const { status, stdout } = spawnSync(process.execPath, args, options);
  if (status !== 0) throw new Error('A kernel did not compile.');
  const binaries = stdout.split(/\r?\n/);
  stale.forEach(({ output, heading }, index) =>
    fs.writeFileSync(output, `${heading}const BASE64 = '${binaries[index]}';\n${DECODER}`),
  );
}

/** A digest of these scripts, the compiler's version, and all that an entry imports. */
function digestOf(entry) {
  const hash = createHash('sha1').update(fs.readFileSync(fileURLToPath(import.meta.url)));
  hash.update(fs.readFileSync(SCRIPT)).update(fs.readFileSync(join(COMPILER, 'package.json')));
  const files = new Set([entry]);
  for (const file of files) {
    const text = fs.readFileSync(file, 'utf8');
    hash.update(text);
    for (const [, path] of text.matchAll(/ from '(\.[^']+)'/g)) {
      files.add(join(dirname(file), `${path}.ts`));
    }
  }
  return hash.digest('hex');
}
