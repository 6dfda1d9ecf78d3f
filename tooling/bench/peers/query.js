// Times parsing a string and counting the matches of an XPath. Prints the count and the seconds.
// Usage: query.js xmltab|slimdom|libxml2-wasm IN.xml XPATH [query-only]
import { readFileSync } from 'node:fs';

const [library, source, xpath, queryOnly] = process.argv.slice(2);

async function load() {
  if (library === 'xmltab') {
    const { readXml } = await import('../../../packages/document/dist/index.js');
    return [readXml, (document) => document.findAll(xpath)];
  }
  if (library === 'libxml2-wasm') {
    const { XmlDocument } = await import('libxml2-wasm');
    return [(text) => XmlDocument.fromString(text), (document) => document.find(xpath)];
  }
  const { parseXmlDocument } = await import('slimdom');
  const { evaluateXPathToNodes } = (await import('fontoxpath')).default;
  return [parseXmlDocument, (document) => evaluateXPathToNodes(xpath, document)];
}

const [parse, find] = await load();
const text = readFileSync(source, 'utf8');
let start = performance.now();
const document = parse(text);
if (queryOnly) start = performance.now();
const { length } = find(document);
console.log(`${length}\n${(performance.now() - start) / 1000}`);
