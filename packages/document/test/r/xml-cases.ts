import * as x from '../../src/index.js';
import * as files from '../../src/node.js';
import { INPUTS } from './inputs.js';
import type { Case } from './setting.js';

const { SHOP, SPACES, SMALL, TYPED, PAGE, XSD } = INPUTS;

/** What handlers pass to `log`, in R and here. */
const logged = (body: string) =>
  `seen <- character(); log <- function(...) seen <<- c(seen, paste(...)); ${body}; I(seen)`;
const events = (text: string, handlers: string, more = '') =>
  logged(`xmlEventParse(${text}, asText = TRUE, handlers = list(${handlers})${more})`);
function scanned(
  text: string,
  handlers: (log: (...parts: unknown[]) => void) => x.ScanHandlers,
  options?: x.ScanOptions,
) {
  const seen: string[] = [];
  x.scanXml(
    text,
    handlers((...parts) => seen.push(parts.join(' '))),
    options,
  );
  return seen;
}
const tree = (text: string, handlers: string) =>
  `gsub("\\n *", "", toString(xmlRoot(xmlTreeParse(${text}, asText = TRUE, asTree = TRUE, handlers = list(${handlers})))))`;
const built = (text: string, handlers: x.TreeHandlers) =>
  x.readXml(text, { handlers }).root().toXml();
const PADDED = '<a> <b> x </b></a>';

// prettier-ignore
export const XML_CASES: Case[] = [
  ['xmlEventParse: start and end', events('SMALL', 'startElement = function(n, a, ...) log("+", n, length(a)), endElement = function(n, ...) log("-", n)'),
    () => scanned(SMALL, (log) => ({ start: (tag) => log('+', tag.name, Object.keys(tag.attributes).length), end: (tag) => log('-', tag.name) }))],
  ['xmlEventParse: trim', events(`"${PADDED}"`, 'text = function(t, ...) log(t)', ', trim = TRUE, ignoreBlanks = TRUE'), () => scanned(PADDED, (log) => ({ text: (text) => log(text) }), { trim: true })],
  ['xmlEventParse: blanks kept', events(`"${PADDED}"`, 'text = function(t, ...) log(t)', ', trim = FALSE, ignoreBlanks = FALSE'), () => scanned(PADDED, (log) => ({ text: (text) => log(text) }))],
  ['xmlEventParse: text with a reference', events('"<a>x&amp;y</a>"', 'text = function(t, ...) log(t)'), () => scanned('<a>x&amp;y</a>', (log) => ({ text: (text) => log(text) })),
    { gives: ['x&y'], because: 'a text arrives whole' }],
  ['xmlEventParse: CDATA, comment, instruction', events('SHOP', 'cdata = function(t, ...) log(t), comment = function(t, ...) log(t), processingInstruction = function(n, t, ...) log(n, t)'),
    () => scanned(SHOP, (log) => ({ cdata: (text) => log(text), comment: (text) => log(text), instruction: (target, data) => log(target, data) }))],
  ['xmlEventParse: entityDeclaration', events('TYPED', 'entityDeclaration = function(name, type, content, ...) log(name, content), getEntity = function(...) "Acme"'), () => scanned(TYPED, (log) => ({ entityDeclaration: ({ name, value }) => log(name, value) }))],
  ['xmlEventParse: external entity', logged('try(xmlEventParse(at("entity.xml"), handlers = list(entityDeclaration = function(name, type, content, system, ...) log(basename(system)))))'), async ({ DIR }) => {
    const seen: string[] = [];
    await files.scanXmlFile(`${DIR}/entity.xml`, { externalEntity: ({ systemId }) => (seen.push(systemId), '') });
    return seen;
  }],
  ['xmlEventParse: useTagName', events('SHOP', 'item = function(n, a, ...) log("item", a[["id"]]), startElement = function(n, ...) log(n)', ', useTagName = TRUE'),
    () => scanned(SHOP, (log) => ({ tags: { item: { start: (tag) => log('item', tag.attributes.id) } }, start: (tag) => log(tag.name) }))],
  ['xmlEventParse: depth and path', logged('open <- character(); xmlEventParse(SMALL, asText = TRUE, handlers = list(startElement = function(n, ...) { open <<- c(open, n); log(length(open), paste0("/", open, collapse = "")) }, endElement = function(...) open <<- head(open, -1)))'),
    () => scanned(SMALL, (log) => ({ start: (_, { depth, path }) => log(depth, path) }))],
  ['xmlEventParse: xmlStopParser', events('SMALL', 'startElement = xmlParserContextFunction(function(context, n, ...) { log(n); if (n == "b") xmlStopParser(context) })').replace('xmlEventParse', 'try(xmlEventParse').replace('; I(seen)', '); I(seen)'),
    () => scanned(SMALL, (log) => ({ start: ({ name }, { stop }) => (log(name), name === 'b' && stop()) }))],

  ['xmlTreeParse: order of handlers', logged('xmlTreeParse(SHOP, asText = TRUE, handlers = list(startElement = function(n, ...) { log(xmlName(n)); n }))'), () => {
    const seen: string[] = [];
    x.readXml(SHOP, { handlers: { element: (node) => void seen.push(node.name()) } });
    return seen;
  }],
  ['xmlTreeParse: drop by tag', tree('SMALL', 'b = function(n, ...) NULL'), () => built(SMALL, { tags: { b: () => null } })],
  ['xmlTreeParse: replace by tag', tree('SMALL', 'c = function(n, ...) xmlNode("d")'), () => built(SMALL, { tags: { c: () => x.createElement('d') } })],
  ['xmlTreeParse: drop by kind', tree('"<a><!--c--><?p d?><b/></a>"', 'comment = function(n, ...) NULL, processingInstruction = function(n, ...) NULL'), () => built('<a><!--c--><?p d?><b/></a>', { comment: () => null, instruction: () => null }),
    { gives: '<a><b/></a>', because: 'the handler for processing instructions is called, which R skips' }],
  ['xmlTreeParse: drop comments', tree('"<a><!--c--><b/></a>"', 'comment = function(n, ...) NULL'), () => built('<a><!--c--><b/></a>', { comment: () => null })],
  ['xmlTreeParse: replace text', tree('"<a>x</a>"', 'text = function(n, ...) xmlTextNode(toupper(xmlValue(n)))'), () => built('<a>x</a>', { text: (node) => node.text().toUpperCase() })],
  ['xmlTreeParse: namespace handler', logged('xmlTreeParse(SPACES, asText = TRUE, handlers = list(namespace = function(n, ...) { log(n$uri); n }))'), () => {
    const seen: string[] = [];
    x.readXml(SPACES, { handlers: { namespace: ({ uri }) => seen.push(uri) } });
    return seen;
  }],
  ['xmlTreeParse: trim, ignoreBlanks', `r <- xmlRoot(xmlTreeParse("${PADDED}", asText = TRUE)); list(xmlSize(r), xmlValue(r))`, () => {
    const root = x.readXml(PADDED, { trim: true }).root();
    return [root.contents().length, root.text()];
  }],
  ['xmlTreeParse: replaceEntities', 'xmlValue(xmlRoot(xmlTreeParse(TYPED, asText = TRUE, replaceEntities = TRUE, trim = FALSE)))', () => x.readXml(TYPED).text()],
  ['xmlTreeParse: getDTD', 'd <- xmlTreeParse(TYPED, asText = TRUE)$dtd$internal; list(sort(names(d$elements)), d$entities$firm$value, sort(names(d$elements$b$attributes)))', () => {
    const { elements, entities, attributes } = x.readXml(TYPED).doctype!;
    return [[...elements.keys()], entities.get('firm')!.value, [...attributes.get('b')!.keys()].sort()];
  }],
  ['xmlTreeParse: validate', 'sapply(c("named.xml", "wrong.xml"), function(n) !inherits(try(xmlTreeParse(at(n), validate = TRUE)), "try-error"), USE.NAMES = FALSE)',
    ({ DIR }) => Promise.all(['named', 'wrong'].map(async (name) => (await files.validateXmlFile(`${DIR}/${name}.xml`, { loadDtd: true })).valid))],
  ['xmlTreeParse: xinclude', 'xpathSApply(xmlInternalTreeParse(at("outer.xml"), xinclude = TRUE), "//*", xmlName)', async ({ DIR }) => (await files.readXmlFile(`${DIR}/outer.xml`, { xinclude: true })).findAll('//*').name()],
  ['xmlTreeParse: default for xinclude', 'xpathSApply(xmlInternalTreeParse(at("outer.xml")), "//*", xmlName)', async ({ DIR }) => (await files.readXmlFile(`${DIR}/outer.xml`)).findAll('//*').localName(),
    { gives: ['o', 'include'], because: 'no other file is read unless that is asked for' }],
  ['xmlTreeParse: isSchema', 'writeLines(XSD, at("n.xsd")); s <- xmlTreeParse(at("n.xsd"), isSchema = TRUE, useInternalNodes = TRUE); sapply(c("1", "x"), function(v) xmlSchemaValidate(s, xmlParse(paste0("<n><v>", v, "</v></n>")))$status == 0, USE.NAMES = FALSE)', async () => {
    const xsd = await x.readSchema(XSD);
    return Promise.all(['1', 'x'].map(async (value) => (await x.validateXml(`<n><v>${value}</v></n>`, { xsd })).valid));
  }],
  ['xmlTreeParse: addAttributeNamespaces', 'names(xmlAttrs(xmlRoot(xmlTreeParse(SPACES, asText = TRUE, addAttributeNamespaces = TRUE))[[1]]))', () => Object.keys(x.readXml(SPACES).root().child()!.attrs())],
  ['xmlTreeParse: fullNamespaceInfo', 'as.vector(unclass(xmlNamespace(xmlRoot(xmlInternalTreeParse(SPACES, asText = TRUE, fullNamespaceInfo = TRUE))[[1]])))', () => x.readXml(SPACES).root().child()!.namespace()],
  ['xmlTreeParse: first error', 'xmlTreeParse("<a>&</a>", asText = TRUE, error = NULL)', () => x.readXml('<a>&</a>')],
  ['xmlTreeParse: errors collected', 'at <- integer(); try(xmlTreeParse("<a>\\n& \\n<b/>\\n& </a>", asText = TRUE, error = function(message, code, domain, line, ...) if (length(message)) at <<- c(at, line))); at',
    async () => (await x.validateXml('<a>\n& \n<b/>\n& </a>')).faults.map(({ location }) => location.line)],
  ['htmlTreeParse: handlers', logged('htmlTreeParse(PAGE, asText = TRUE, handlers = list(a = function(n, ...) { log(xmlGetAttr(n, "href")); n }))'), () => {
    const seen: unknown[] = [];
    x.readHtml(PAGE, { handlers: { tags: { a: (link) => void seen.push(link.attr('href')) } } });
    return seen;
  }],
  ['getNodeSet', 'sapply(getNodeSet(xmlParse(SPACES), "//o:label | //t:label", c(o = "urn:one", t = "urn:two")), xmlValue)', () => x.readXml(SPACES).findAll('//o:label | //t:label', { ns: { o: 'urn:one', t: 'urn:two' } }).text()],
];
