import { xmlToTable } from '@xmltab/core';
import { compileXPath, Tape, toText, TreeBuilder, XmlParser } from '@xmltab/core/xml';
import { root } from '../documents.js';
import { mutateText } from '../mutate.js';
import type { Random } from '../random.js';
import { resultOf, words, type Target } from '../target.js';

const EXPRESSIONS = words(
  '//a[@id]/b | /r/item[last()]¦/r/*[position() mod 2 = 1][b > 10 or not(name)]¦' +
    'count(//p:a/ancestor-or-self::*) div -sum(//@k)¦(//item)[2]/following::text()[1]¦' +
    'concat(substring(name(.), 1.5, 2), translate("é", \'a\', ""), normalize-space())¦' +
    '//*[lang("en") and starts-with(local-name(), "a")]/preceding-sibling::node()/..¦' +
    '//comment() | //processing-instruction("p") | //namespace::* | id("x")/@p:*¦item/a',
);

const XPATH_WORDS = words(
  '/¦//¦[¦]¦(¦)¦@¦*¦|¦.¦..¦::¦:¦,¦"¦\'¦$v¦-¦+¦ and ¦ or ¦=¦!=¦<=¦1¦1e9¦é¦ ¦a/¦[1]¦not(¦last()¦' +
    'text()¦parent::¦self::¦string(¦round(¦u:',
);

const OPERANDS = words('.¦..¦*¦@*¦node()¦a¦b¦0¦-1¦0 div 0¦""¦true()¦last()¦/¦ancestor::*[1]');

/** Swaps some names and numbers for other operands, which mostly leaves the syntax whole. */
function graft(expression: string, random: Random): string {
  return expression.replace(/\b(a|b|item|\d+)\b/g, (operand) =>
    random.oneIn(3) ? random.pick(random.oneIn(4) ? EXPRESSIONS : OPERANDS) : operand,
  );
}

/** A mutated expression is evaluated on a tree, and used for records and for a column. */
export const xpath: Target = async (random, show) => {
  const grafted = graft(random.pick(EXPRESSIONS), random);
  const expression = random.oneIn(2) ? grafted : mutateText(grafted, random, XPATH_WORDS);
  const xml = root(random, false);
  show({ expression, xml });
  await resultOf(() => {
    const compiled = compileXPath(expression, { namespaces: (prefix) => `urn:${prefix}` });
    const tape = new Tape({ keepMarkup: true });
    const parser = new XmlParser(tape);
    parser.write(xml);
    parser.end();
    const builder = new TreeBuilder();
    builder.read(tape);
    toText(compiled.evaluate(builder.document));
  });
  await resultOf(() => xmlToTable(xml, { records: expression }));
  xmlToTable(xml, { records: '/r/*', column: { value: expression } });
};
