// Times one call on a string, and prints the records it found and its seconds.
// Usage: in-memory.js xmltab|fast-xml-parser IN.xml RECORD
import { readFileSync } from 'node:fs';

const [library, source, record] = process.argv.slice(2);

async function load() {
  if (library === 'xmltab') {
    const { xmlToTable } = await import('../../../packages/core/dist/index.js');
    return (text) => xmlToTable(text).rows;
  }
  const { XMLParser } = await import('fast-xml-parser');
  const parser = new XMLParser({ ignoreAttributes: false, ignoreDeclaration: true });
  return (text) => Object.values(parser.parse(text))[0][record];
}

const parse = await load();
const text = readFileSync(source, 'utf8');
const start = performance.now();
const { length } = parse(text);
console.log(`${length}\n${(performance.now() - start) / 1000}`);
