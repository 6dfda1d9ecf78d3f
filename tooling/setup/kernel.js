// Compiles the AssemblyScript kernel into a module of core's source, so that every bundle holds it
// and there is no extra file to serve.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CORE = fileURLToPath(new URL('../../packages/core', import.meta.url));
const COMPILER = join(CORE, 'node_modules/assemblyscript');
const OUTPUT = join(CORE, 'src/xml/scanner/binary.js');

/** The files of core that the kernel imports. */
const SHARED = ['src/xml/bytes/ascii.ts', 'src/xml/scanner/exit.ts', 'src/xml/tape/token.ts'];

/** Compiles the kernel unless that has been done for its present source, or cannot be yet. */
export function buildKernel() {
  if (!fs.existsSync(COMPILER)) return;
  const heading = `// Compiled from packages/core/kernel at ${sourceDigest()}. Do not edit.\n`;
  if (fs.existsSync(OUTPUT) && fs.readFileSync(OUTPUT, 'utf8').startsWith(heading)) return;
  console.error('Compiling the kernel...');
  // Decoding Base64 in a loop would wake V8's optimiser, which costs a small run more than the kernel.
  const bytes = `new Uint8Array([${compile().join()}])`;
  fs.writeFileSync(OUTPUT, `${heading}export const kernelBytes = () => ${bytes};\n`);
}

function sourceDigest() {
  const own = fs.readdirSync(join(CORE, 'kernel')).map((name) => `kernel/${name}`);
  const hash = createHash('sha1').update(fs.readFileSync(fileURLToPath(import.meta.url)));
  for (const file of [...own.sort(), ...SHARED, 'node_modules/assemblyscript/package.json']) {
    hash.update(fs.readFileSync(join(CORE, file)));
  }
  return hash.digest('hex');
}

function compile() {
  const folder = fs.mkdtempSync(join(tmpdir(), 'xmltab-kernel-'));
  const file = join(folder, 'kernel.wasm');
  const command = [join(COMPILER, 'bin/asc.js'), '--config', 'kernel/asconfig.json', '-o', file];
  try {
    const { status } = spawnSync(process.execPath, command, { cwd: CORE, stdio: ['ignore', 2, 2] });
    if (status !== 0) throw new Error('The kernel did not compile.');
    return fs.readFileSync(file);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
