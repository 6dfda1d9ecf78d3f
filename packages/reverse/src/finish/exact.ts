/* XPath counts in doubles, where 0.1 + 0.2 is not 0.3. A total in a document must be exact. */
import {
  compileXPath,
  stringValue,
  toText,
  type Expr,
  type XmlNode,
  type XPathOptions,
} from '@xmltab/core/xml';

/** `units` / 10^`scale`. */
interface Decimal {
  readonly units: bigint;
  readonly scale: number;
}

type Evaluate = (node: XmlNode) => string;

/**
 * The text of an expression at a node. Its outer sums, additions, subtractions and products are
 * exact, and keep their decimal places. `onNothing` hears of a sum or count of no nodes.
 */
export function exactXPath(expr: Expr, options: XPathOptions, onNothing: () => void): Evaluate {
  const whole = compileXPath(expr, options);
  const inexact: Evaluate = (node) => toText(whole.evaluate(node));
  if (expr.kind === 'call' && (expr.name === 'sum' || expr.name === 'count')) {
    const argument = compileXPath(expr.args[0]!, options);
    return (node) => {
      const nodes = argument.evaluate(node) as readonly XmlNode[];
      if (nodes.length === 0) onNothing();
      if (expr.name === 'count') return String(nodes.length);
      let total: Decimal = { units: 0n, scale: 0 };
      for (const each of nodes) {
        const term = decimalOf(stringValue(each));
        if (!term) return inexact(node);
        total = added(total, term);
      }
      return textOf(total);
    };
  }
  if (expr.kind !== 'arithmetic' || expr.operator === 'div' || expr.operator === 'mod')
    return inexact;
  const operands = [expr.left, expr.right].map((each) => exactXPath(each, options, onNothing));
  return (node) => {
    const [a, b] = operands.map((operand) => decimalOf(operand(node)));
    if (!a || !b) return inexact(node);
    if (expr.operator === '*')
      return textOf({ units: a.units * b.units, scale: a.scale + b.scale });
    return textOf(added(a, expr.operator === '+' ? b : { ...b, units: -b.units }));
  };
}

function decimalOf(text: string): Decimal | undefined {
  const parts = /^\s*([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?\s*$/.exec(text);
  if (!parts) return undefined;
  const [, sign = '', whole = '', fraction = ''] = parts;
  return { units: BigInt(sign + whole + fraction), scale: fraction.length };
}

function added(a: Decimal, b: Decimal): Decimal {
  if (a.scale < b.scale) return added(b, a);
  return { units: a.units + b.units * 10n ** BigInt(a.scale - b.scale), scale: a.scale };
}

function textOf({ units, scale }: Decimal): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const unsigned = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return units < 0n ? `-${unsigned}` : unsigned;
}
