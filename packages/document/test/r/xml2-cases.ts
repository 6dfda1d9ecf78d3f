import { createReadStream, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as x from '../../src/index.js';
import * as files from '../../src/node.js';
import { INPUTS } from './inputs.js';
import type { Case } from './setting.js';

const { SHOP, SPACES, SMALL, TYPED, PAGE, XSD } = INPUTS;
/** As `read_xml` gives it: without layout, and standing on the root element. */
const read = (text: string, options?: x.ReadXmlOptions) =>
  x.readXml(text, { keepBlanks: false, ...options }).root();
const flat = (document: x.XmlNode) => document.root().toXml();
const items = () => read(SHOP).findAll('item');
const edited = (text: string, edit: (root: x.XmlNode) => unknown) => {
  const document = read(text).document()!;
  edit(document.root());
  return flat(document);
};
const R_ITEMS = 'xml_find_all(read_xml(SHOP), "item")';
const inR = (text: string, edit: string) => `d <- read_xml(${text}); ${edit}; flat(d)`;
const BASE = 'http://h.test/a/b/c?q';
const LINKS = ['.', '..', '/x', 'y?z#f', '../../../g', '//o.test/p', '', 'mailto:m'];
const TARGETS = [
  'http://h.test/a/b/d',
  'http://h.test/a/e/f',
  'http://h.test/g',
  'http://o.test/a',
];
const vector = (texts: string[]) => `c(${texts.map((text) => JSON.stringify(text)).join(', ')})`;

// prettier-ignore
export const XML2_CASES: Case[] = [
  ['read_xml: text', 'flat(read_xml(SHOP))', () => flat(read(SHOP))],
  ['read_xml: bytes', 'flat(read_xml(charToRaw(SMALL)))', () => flat(x.readXml(Buffer.from(SMALL)))],
  ['read_xml: path', 'flat(read_xml(at("small.xml")))', async ({ DIR }) => flat(await files.readXmlFile(`${DIR}/small.xml`))],
  ['read_xml: URL', 'flat(read_xml(paste0(SERVER, "/small.xml")))', async ({ SERVER }) => flat(await x.loadXml(`${SERVER}/small.xml`))],
  ['read_xml: connection', 'flat(read_xml(file(at("small.xml"))))', async ({ DIR }) => flat(await x.loadXml(createReadStream(`${DIR}/small.xml`)))],
  ['read_xml: gzip', 'flat(read_xml(at("small.xml.gz")))', async ({ DIR }) => flat(await files.readXmlFile(`${DIR}/small.xml.gz`))],
  ['read_xml: encoding', 'xml_text(read_xml(as.raw(c(60,97,62,233,60,47,97,62)), encoding = "ISO-8859-1"))', () => x.readXml(Buffer.from('<a>é</a>', 'latin1'), { encoding: 'ISO-8859-1' }).text()],
  ['read_xml: base_url, xml_url', 'xml_url(read_xml(charToRaw(SMALL), base_url = "http://h.test/a"))', () => x.readXml(SMALL, { url: 'http://h.test/a' }).url],
  ['xml_url: none', 'xml_url(read_xml(SMALL))', () => x.readXml(SMALL).url],
  ['read_xml: blanks kept', 'xml_length(read_xml(SHOP, options = character()), FALSE)', () => x.readXml(SHOP).root().contents().length],
  ['read_xml: default for blanks', 'xml_length(read_xml(SHOP), FALSE)', () => x.readXml(SHOP).root().contents().length,
    { gives: 11, because: 'blank text is kept unless keepBlanks is false' }],
  ['read_xml: NOCDATA', 'flat(read_xml("<a>x<![CDATA[<]]></a>", options = "NOCDATA"))', () => flat(read('<a>x<![CDATA[<]]></a>', { keepCdata: false }))],
  ['read_xml: NOENT', 'xml_text(xml_contents(xml_child(read_xml(TYPED, options = "NOENT"))))', () => read(TYPED).child()!.contents().text().join('|')],
  ['read_xml: default for entities', 'xml_type(xml_contents(xml_child(read_xml(TYPED))))', () => read(TYPED).child()!.contents().type(),
    { gives: ['text'], because: 'entities are always replaced' }],
  ['read_xml: DTDATTR', 'as.list(xml_attrs(xml_child(read_xml(TYPED, options = "DTDATTR"))))', () => read(TYPED).child()!.attrs()],
  ['read_xml: default for DTD attributes', 'as.list(xml_attrs(xml_child(read_xml(TYPED))))', () => read(TYPED).child()!.attrs(),
    { gives: { key: 'x', unit: 'kg' }, because: 'attribute defaults always apply' }],
  ['read_xml: DTDLOAD', 'as.character(xml_child(read_xml(at("named.xml"), options = c("DTDLOAD", "DTDATTR", "NOENT"))))', async ({ DIR }) => (await files.readXmlFile(`${DIR}/named.xml`, { loadDtd: true })).find('//b')!.toXml()],
  ['read_xml: DTDVALID', 'sapply(c("named.xml", "wrong.xml"), function(n) tryCatch({ read_xml(at(n), options = "DTDVALID"); TRUE }, warning = function(w) FALSE), USE.NAMES = FALSE)',
    ({ DIR }) => Promise.all(['named', 'wrong'].map(async (name) => (await files.validateXmlFile(`${DIR}/${name}.xml`, { loadDtd: true })).valid))],
  ['read_xml: XINCLUDE', 'xml_name(xml_child(read_xml(at("outer.xml"), options = "XINCLUDE")))', async ({ DIR }) => (await files.readXmlFile(`${DIR}/outer.xml`, { xinclude: true })).root().child()!.localName(),
    { gives: 'a', because: 'xml2 takes the option but includes nothing' }],
  ['read_xml: NSCLEAN', `flat(read_xml('<a xmlns:p="urn:p"><b xmlns:p="urn:p"/></a>', options = "NSCLEAN"))`, () => flat(read('<a xmlns:p="urn:p"><b xmlns:p="urn:p"/></a>').removeRedundantNamespaces())],
  ['read_xml: malformed', 'flat(read_xml("<a><b></a>"))', () => flat(read('<a><b></a>'))],
  ['read_xml: RECOVER', 'flat(read_xml("<a><b>1</b>", options = c("RECOVER", "NOERROR")))', () => flat(read('<a><b>1</b>', { recover: true })),
    { gives: '<a><b>1</b></a>', because: 'a truncated document is kept, where xml2 fails all the same' }],
  ['read_xml: HUGE', 'xml_find_num(read_xml(paste0(strrep("<a>", 2000), strrep("</a>", 2000)), options = "HUGE"), "count(//a)")', () => read('<a>'.repeat(2000) + '</a>'.repeat(2000), { maxDepth: 2000 }).findNumber('count(//a)')],
  ['read_html: text', 'xml_text(xml_find_all(read_html(PAGE), "//li | //p"))', () => x.readHtml(PAGE).findAll('//li | //p').text()],
  ['read_html: path', 'xml_path(xml_find_all(read_html(at("page.html")), "//li"))', async ({ DIR }) => (await files.readHtmlFile(`${DIR}/page.html`)).findAll('//li').path()],
  ['read_html: implied elements', 'xml_name(xml_find_all(read_html("<table><tr><td>1</table>"), "//*"))', () => x.readHtml('<table><tr><td>1</table>').findAll('//*').name(),
    { gives: ['html', 'head', 'body', 'table', 'tbody', 'tr', 'td'], because: 'HTML is parsed as browsers do, with head and tbody' }],
  ['download_xml', 'readChar(download_xml(paste0(SERVER, "/small.xml"), at("r.xml")), 999)', async ({ DIR, SERVER }) => readFileSync(await files.download(`${SERVER}/small.xml`, `${DIR}/js.xml`), 'utf8')],
  ['download_html', 'basename(download_html(paste0(SERVER, "/page.html"), at("saved.html")))', async ({ DIR, SERVER }) => basename(await files.download(`${SERVER}/page.html`, `${DIR}/saved.html`))],
  ['xml2_example', 'xml_length(read_xml(xml2_example("cd_catalog.xml"))) > 0', () => read(x.examples.library).children().length > 0],

  ['write_xml: format', 'write_xml(read_xml(SHOP), at("w.xml")); readLines(at("w.xml"))', async ({ DIR }) => {
    await files.writeXmlFile(`${DIR}/w.xml`, x.readXml(SHOP), { indent: 2 });
    return readFileSync(`${DIR}/w.xml`, 'utf8').trimEnd().split('\n');
  }],
  ['write_xml: declaration', 'as.character(read_xml(SMALL), options = character())', () => x.readXml(SMALL).toXml()],
  ['write_xml: no_declaration', 'as.character(read_xml(SMALL), options = "no_declaration")', () => x.readXml(SMALL).toXml({ declaration: false })],
  ['write_xml: no_empty_tags', 'as.character(read_xml(SMALL), options = "no_empty_tags")', () => x.readXml(SMALL).toXml({ selfClose: false })],
  ['write_xml: encoding', 'write_xml(read_xml("<a>é€</a>"), at("l.xml"), encoding = "ISO-8859-1"); as.integer(readBin(at("l.xml"), "raw", 99))', () => [...x.readXml('<a>é€</a>').toBytes({ outEncoding: 'ISO-8859-1' })]],
  ['write_html: node', 'as.character(xml_find_first(read_html(PAGE), "//p"), options = "as_html")', () => x.readHtml(PAGE).find('//p')!.toHtml()],
  ['write_html: document', 'write_html(read_html(PAGE), at("w.html")); xml_name(xml_find_all(read_html(at("w.html")), "//head/*"))', async ({ DIR }) => {
    await files.writeHtmlFile(`${DIR}/w.html`, x.readHtml(PAGE));
    return (await files.readHtmlFile(`${DIR}/w.html`)).findAll('//head/*').name();
  }, { gives: ['title'], because: 'no meta element is added to a page in UTF-8' }],
  ['xml_serialize, xml_unserialize', 'flat(xml_unserialize(xml_serialize(read_xml(SPACES), NULL)))', () => flat(x.fromObject(JSON.parse(JSON.stringify(x.readXml(SPACES)))))],

  ['xml_children', 'xml_name(xml_children(xml_children(read_xml(SHOP))))', () => read(SHOP).children().children().name()],
  ['xml_child', 'd <- read_xml(SHOP); c(xml_path(xml_child(d)), xml_path(xml_child(d, 2)), xml_path(xml_child(d, "note")))', () => [0, 1, 'note'].map((which) => read(SHOP).child(which)!.path())],
  ['xml_contents', 'xml_text(xml_contents(xml_child(read_xml(SHOP), "note")))', () => read(SHOP).child('note')!.contents().text()],
  ['xml_parent', 'xml_path(xml_parent(xml_find_all(read_xml(SHOP), "//tag | //name")))', () => read(SHOP).findAll('//tag | //name').parent().path()],
  ['xml_parents', 'xml_name(xml_parents(xml_find_first(read_xml(SHOP), "//tag")))', () => read(SHOP).find('//tag')!.ancestors().name()],
  ['xml_siblings', 'xml_name(xml_siblings(xml_child(read_xml(SHOP), 2)))', () => read(SHOP).child(1)!.siblings().name()],
  ['xml_length', `xml_length(${R_ITEMS})`, () => items().map((item) => item.children().length)],
  ['xml_root', 'xml_name(xml_root(xml_find_first(read_xml(SHOP), "//b")))', () => read(SHOP).find('//b')!.root().name()],
  ['xml_path', 'xml_path(xml_find_all(read_xml(SHOP), "//node() | //@*"))', () => read(SHOP).findAll('//node() | //@*').path()],
  ['xml_path: namespaces', 'xml_path(xml_find_all(read_xml(SPACES), "//* | //@*"))', () => read(SPACES).findAll('//* | //@*').path()],
  ['xml_type', 'xml_type(xml_find_all(read_xml(SHOP), "//comment() | //note/* | //note/text() | /*/@*"))', () => read(SHOP).findAll('//comment() | //note/* | //note/text() | /*/@*').type()],
  ['xml_type: instruction', 'xml_type(xml_contents(read_xml("<a><?p?></a>")))', () => read('<a><?p?></a>').contents().at(0)!.type(),
    { gives: 'instruction', because: 'the type is spelled out' }],
  ['xml_missing', 'xml_text(xml_find_first(read_xml(SHOP), "none"))', () => read(SHOP).find('none')?.text()],

  ['xml_find_all', 'xml_text(xml_find_all(read_xml(SHOP), "//item[price > 10]/*"))', () => read(SHOP).findAll('//item[price > 10]/*').text()],
  ['xml_find_all: set', `xml_name(xml_find_all(${R_ITEMS}, "price | .."))`, () => items().findAll('price | ..').name()],
  ['xml_find_all: flatten', `lengths(xml_find_all(${R_ITEMS}, "tag", flatten = FALSE))`, () => items().map((item) => item.findAll('tag').length)],
  ['xml_find_all: context', 'length(xml_find_all(read_xml(SHOP), "item"))', () => x.readXml(SHOP).findAll('item').length,
    { gives: 0, because: 'a document is the parent of its root element' }],
  ['xml_find_all: namespaces', 'sapply(c("//label", "//d1:label", "//d2:label", "//g:*"), function(p) length(xml_find_all(read_xml(SPACES), p)), USE.NAMES = FALSE)', () => ['//label', '//d1:label', '//d2:label', '//g:*'].map((path) => read(SPACES).findAll(path).length)],
  ['xml_find_all: unknown prefix', 'length(xml_find_all(read_xml(SPACES), "//q:a"))', () => read(SPACES).findAll('//q:a').length,
    { gives: '(error)', because: 'a bad XPath is an error, where R warns and finds nothing' }],
  ['xml_find_first', `xml_text(xml_find_first(${R_ITEMS}, "tag"))`, () => items().find('tag').map((tag) => tag?.text())],
  ['xml_find_num', `xml_find_num(${R_ITEMS}, "price * 2")`, () => items().findNumber('price * 2')],
  ['xml_find_num: exponent', `xml_find_num(read_xml("<a>1e3</a>"), "number(.)")`, () => String(read('<a>1e3</a>').findNumber('number(.)')),
    { gives: 'NaN', because: 'numbers in XPath 1.0 have no exponent' }],
  ['xml_find_num: other type', 'xml_find_num(read_xml(SHOP), "//price")', () => read(SHOP).findNumber('//price'),
    { gives: 4.5, because: 'a value of another type is converted' }],
  // Debian's xml2 is older than xml_find_int, which is xml_find_num as an integer.
  ['xml_find_int', 'as.integer(xml_find_num(read_xml(SHOP), "count(//tag)"))', () => read(SHOP).findNumber('count(//tag)')],
  ['xml_find_chr', `xml_find_chr(${R_ITEMS}, "normalize-space(name)")`, () => items().findString('normalize-space(name)')],
  ['xml_find_lgl', `xml_find_lgl(${R_ITEMS}, "boolean(@sale)")`, () => items().findBoolean('@sale')],
  ['xml_find_chr: id()', `xml_find_chr(read_xml(TYPED), "name(id('x'))")`, () => read(TYPED).findString("name(id('x'))")],

  ['xml_name', 'xml_name(xml_find_all(read_xml(SPACES), "//*"))', () => read(SPACES).findAll('//*').localName()],
  ['xml_name: ns', 'd <- read_xml(SPACES); xml_name(xml_find_all(d, "//*"), xml_ns(d))', () => read(SPACES).findAll('//*').name({ ns: read(SPACES).namespaces() })],
  ['xml_text', 'xml_text(xml_children(read_xml(SHOP)))', () => read(SHOP).children().text()],
  ['xml_text: trim', 'xml_text(xml_find_all(read_xml(SHOP), "//name"), trim = TRUE)', () => read(SHOP).findAll('//name').text({ trim: true })],
  ['xml_double', 'xml_double(xml_children(read_xml("<a><b> 4.5 </b><b>1e3</b><b>x</b><b/></a>")))', () => read('<a><b> 4.5 </b><b>1e3</b><b>x</b><b/></a>').children().number()],
  ['xml_integer', 'xml_integer(xml_find_all(read_xml(SHOP), "//@id | //@city"))', () => read(SHOP).findAll('//@id | //@city').integer()],
  ['xml_integer: fraction', 'xml_integer(read_xml("<a>4.5</a>"))', () => read('<a>4.5</a>').integer(),
    { gives: null, because: 'a fraction is not cut off' }],
  ['xml_attr', `xml_attr(${R_ITEMS}, "sale")`, () => items().attr('sale')],
  ['xml_attr: default', `xml_attr(${R_ITEMS}, "sale", default = "n")`, () => items().map((item) => item.attr('sale') ?? 'n')],
  ['xml_attr: ns', 'xml_attr(xml_child(read_xml(SPACES)), "q:lat", c(q = "urn:geo"))', () => read(SPACES).child()!.attr('q:lat', { ns: { q: 'urn:geo' } })],
  ['xml_attr: prefix left out', 'xml_attr(xml_child(read_xml(SPACES)), "lat")', () => read(SPACES).child()!.attr('lat'),
    { gives: null, because: 'an attribute with a prefix is named with it' }],
  ['xml_attrs', `lapply(xml_attrs(${R_ITEMS}), as.list)`, () => items().attrs()],
  ['xml_attrs: declarations', 'as.list(xml_attrs(read_xml(SPACES)))', () => read(SPACES).attrs()],
  ['xml_has_attr', `xml_has_attr(${R_ITEMS}, "sale")`, () => items().hasAttr('sale')],
  ['xml_set_name', inR('SPACES', 'xml_set_name(xml_child(d), "place")'), () => edited(SPACES, (root) => root.child()!.setName('place'))],
  ['xml_name<-: set', inR('SMALL', 'n <- xml_children(d); xml_name(n) <- c("x", "y")'), () => edited(SMALL, (root) => root.children().setName(['x', 'y']))],
  ['xml_set_text', inR('SMALL', 'n <- xml_children(d); xml_text(n) <- c("<", "2")'), () => edited(SMALL, (root) => root.children().setText(['<', '2']))],
  ['xml_set_text: children', inR('"<a>x<b/></a>"', 'xml_set_text(d, "y")'), () => edited('<a>x<b/></a>', (root) => root.setText('y')),
    { gives: '<a>y</a>', because: 'all the content is replaced, not only the first text' }],
  ['xml_set_attr', inR('SMALL', 'xml_set_attr(xml_children(d), "k", "a&b")'), () => edited(SMALL, (root) => root.children().setAttr('k', 'a&b'))],
  ['xml_set_attr: NULL', inR('SMALL', 'xml_set_attr(xml_child(d, 2), "k", NULL)'), () => edited(SMALL, (root) => root.child(1)!.removeAttr('k'))],
  ['xml_set_attrs', inR('SMALL', 'xml_set_attrs(xml_child(d, 2), c(m = "1", n = "2"))'), () => edited(SMALL, (root) => root.child(1)!.setAttrs({ m: 1, n: 2 }))],

  ['xml_new_document', 'd <- xml_new_document(); xml_add_child(d, "r"); as.character(d)', () => x.createDocument().addElement('r').document()!.toXml()],
  ['xml_new_root', 'flat(xml_new_root("r", "text", xmlns = "urn:r", k = "v"))', () => flat(x.createDocument(x.createElement('r', { xmlns: 'urn:r', k: 'v' }, 'text')))],
  ['xml_add_child', inR('SMALL', 'xml_add_child(d, "e", "t", k = "1")'), () => edited(SMALL, (root) => root.addElement('e', { k: 1 }, 't'))],
  ['xml_add_child: where', inR('SMALL', 'xml_add_child(d, "e", .where = 0)'), () => edited(SMALL, (root) => root.prepend(x.createElement('e')))],
  ['xml_add_child: set', inR('SMALL', 'xml_add_child(xml_children(d), "e")'), () => edited(SMALL, (root) => root.children().append(x.createElement('e')))],
  ['xml_add_child: copy', inR('SMALL', 'xml_add_child(xml_child(d, 2), xml_child(d, 1))'), () => edited(SMALL, (root) => root.child(1)!.append(root.child(0)!.clone()))],
  ['xml_add_child: default for .copy', inR('SMALL', 'xml_add_child(xml_child(d, 2), xml_child(d, 1))'), () => edited(SMALL, (root) => root.child(1)!.append(root.child(0))),
    { gives: '<a><c k="v"><b>1</b></c></a>', because: 'a node is moved unless it is cloned' }],
  ['xml_add_child: prefix', inR('SPACES', 'xml_add_child(d, "g:new")'), () => edited(SPACES, (root) => root.addElement('g:new'))],
  ['xml_add_sibling', inR('SMALL', 'b <- xml_child(d); xml_add_sibling(b, "y"); xml_add_sibling(b, "x", .where = "before")'), () => edited(SMALL, (root) => root.child()!.after(x.createElement('y')).before(x.createElement('x')))],
  ['xml_add_parent', inR('SMALL', 'xml_add_parent(xml_children(d), "w")'), () => edited(SMALL, (root) => root.children().wrap('w'))],
  ['xml_replace', inR('SMALL', 'xml_replace(xml_child(d), "z")'), () => edited(SMALL, (root) => root.child()!.replaceWith(x.createElement('z')))],
  ['xml_remove', inR('SHOP', 'xml_remove(xml_find_all(d, "//tag | //note"))'), () => edited(SHOP, (root) => root.findAll('//tag | //note').remove())],
  ['xml_cdata', inR('SMALL', 'xml_add_child(d, xml_cdata("<&"))'), () => edited(SMALL, (root) => root.append(x.createCdata('<&')))],
  ['xml_comment', inR('SMALL', 'xml_add_child(d, xml_comment(" c "))'), () => edited(SMALL, (root) => root.append(x.createComment(' c ')))],
  ['xml_dtd', 'd <- xml_new_root(xml_dtd("r", "-//P", "r.dtd")); xml_add_child(d, "r"); as.character(d)', () => x.createDocument(x.createElement('r'), { doctype: { name: 'r', publicId: '-//P', systemId: 'r.dtd' } }).toXml()],

  ['xml_ns', 'as.list(unclass(xml_ns(read_xml(SPACES))))', () => read(SPACES).namespaces()],
  ['xml_ns: one prefix twice', `as.list(unclass(xml_ns(read_xml('<a xmlns:p="urn:1"><b xmlns:p="urn:2"/></a>'))))`, () => read('<a xmlns:p="urn:1"><b xmlns:p="urn:2"/></a>').namespaces()],
  ['xml_ns_rename', 'd <- read_xml(SPACES); xml_text(xml_find_all(d, "//two:label", xml_ns_rename(xml_ns(d), d2 = "two")))', () => read(SPACES).find('//two:label', { ns: { two: read(SPACES).namespaces().d2! } })!.text()],
  ['xml_ns_strip', inR('SPACES', 'xml_ns_strip(d)'), () => edited(SPACES, (root) => root.stripNamespaces({ defaultOnly: true }))],
  ['xml_set_namespace', inR('SPACES', 'xml_set_namespace(xml_child(xml_child(d)), uri = "urn:geo")'), () => edited(SPACES, (root) => root.child()!.child()!.setNamespace('urn:geo'))],

  ['as_list', 'l <- as_list(read_xml(SMALL))$a; list(names(l), l$b[[1]], attr(l$c, "k"))', () => {
    const [b, c] = (read(SMALL).toJSON() as x.OrderedElement).children as x.OrderedElement[];
    return [[b!.name, c!.name], b!.children![0], c!.attributes!.k];
  }],
  ['as_xml_document', 'flat(as_xml_document(list(a = list(b = list("1"), b = structure(list(), k = "v")))))', () => flat(x.fromObject({ a: { b: [1, { '@k': 'v' }] } }))],
  ['as_xml_document: round trip', 'flat(as_xml_document(as_list(read_xml("<a>x<b k=\\"1\\"/>y<c/><b/></a>"))))', () => flat(x.fromObject(x.readXml('<a>x<b k="1"/>y<c/><b/></a>').toJSON()))],

  ['xml_validate: valid', 'as.vector(xml_validate(read_xml("<n><v>1</v></n>"), read_xml(XSD)))', async () => (await x.validateXml(x.readXml('<n><v>1</v></n>'), { xsd: x.readXml(XSD) })).valid],
  ['xml_validate: faults', 'attr(xml_validate(read_xml("<n><v>x</v><w/></n>"), read_xml(XSD)), "errors")', async () => (await x.validateXml('<n><v>x</v><w/></n>', { xsd: XSD })).faults.map(({ message }) => message)],
  ['url_absolute', `url_absolute(${vector(LINKS.slice(0, 4))}, "${BASE}")`, () => LINKS.slice(0, 4).map((link) => x.absoluteUrl(link, BASE))],
  ['url_absolute: edges', `url_absolute(${vector(LINKS.slice(4))}, "${BASE}")`, () => LINKS.slice(4).map((link) => x.absoluteUrl(link, BASE))],
  ['url_relative', `url_relative(${vector(TARGETS)}, "${BASE}")`, () => TARGETS.map((target) => x.relativeUrl(target, BASE))],
  ['url_parse', 'unname(as.list(url_parse("https://me@h.test:81/a%20b?c=1#d")))', () => {
    const { scheme, host, port, user, path, query, fragment } = x.parseUrl('https://me@h.test:81/a%20b?c=1#d');
    return [scheme, host, port, user, path, query, fragment];
  }],
  ['url_escape', 'c(url_escape("a b/é&~"), url_escape("a b/c", "/"))', () => [x.escapeUrl('a b/é&~'), x.escapeUrl('a b/c', '/')]],
  ['url_unescape', 'url_unescape(c("a%20b%2f", "%C3%A9+"))', () => ['a%20b%2f', '%C3%A9+'].map(x.unescapeUrl)],
];
