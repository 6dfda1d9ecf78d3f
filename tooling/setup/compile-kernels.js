// Compiles kernels, all in one process as the compiler is slow to start. It prints them as Base64, a
// line each. Usage: node compile-kernels.js COMPILER ENTRY PAGES [ENTRY PAGES]...
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const FLAGS = '-O3 --enable simd --runtime stub --noAssert --use abort= -o kernel.wasm'.split(' ');

const [compiler, ...kernels] = process.argv.slice(2);
const asc = await import(pathToFileURL(join(compiler, 'dist/asc.js')).href);
for (let at = 0; at < kernels.length; at += 2) {
  const { error } = await asc.main([kernels[at], ...FLAGS, '--initialMemory', kernels[at + 1]], {
    stderr: process.stderr,
    writeFile: (_, bytes) => console.log(Buffer.from(bytes).toString('base64')),
  });
  if (error) process.exit(1);
}
