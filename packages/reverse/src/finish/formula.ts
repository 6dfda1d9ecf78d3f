import {
  compileXPath,
  stringValue,
  toNumber,
  toText,
  typeOf,
  type CompiledXPath,
  type Expr,
  type XmlNode,
  type XPathOptions,
} from '@xmltab/core/xml';
import { added, decimalOf, decimalText, multiplied, negated, type Decimal } from '../decimal.js';
import { selectsAlone } from './reach.js';

/** What a sum or count has met so far. */
export class Tally {
  count = 0;
  private exact: Decimal = { units: 0n, scale: 0 };
  /** The sum of the values that are no decimals, if there were any. */
  private inexact: number | undefined = undefined;

  get sum(): string {
    const text = decimalText(this.exact);
    return this.inexact === undefined ? text : toText(Number(text) + this.inexact);
  }

  add(value: string): void {
    const term = decimalOf(value);
    if (term) this.exact = added(this.exact, term);
    else this.inexact = (this.inexact ?? 0) + toNumber(value);
  }
}

/** A `sum` or `count` that is the whole formula, or an operand of its outer arithmetic. */
interface Total {
  readonly isSum: boolean;
  readonly argument: Expr;
  readonly nodes: CompiledXPath;
}

type Evaluate = (node: XmlNode, tallies: readonly Tally[]) => string;

const IN_DOUBLES = {
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
  div: (a: number, b: number) => a / b,
  mod: (a: number, b: number) => a % b,
};

/**
 * The XPath of a computed place. Its outer sums, additions, subtractions and products are exact, and
 * keep their decimal places.
 */
export class Formula {
  private readonly totals: Total[] = [];
  /** Whether anything but its totals looks at the document. */
  private hasOtherOperands = false;
  private readonly evaluate: Evaluate;

  constructor(
    expr: Expr,
    private readonly options: XPathOptions,
  ) {
    this.evaluate = this.compiled(expr);
  }

  /** Whether it can be tallied a part at a time, where elements of these names lie around pieces. */
  addsUp(outerNames: ReadonlySet<string>): boolean {
    const adds = ({ argument, isSum }: Total): boolean => selectsAlone(argument, isSum, outerNames);
    return !this.hasOtherOperands && this.totals.every(adds);
  }

  /** Adds to `tallies`, one for each of its totals, the nodes that it finds from `node` and `keeps`. */
  tally(node: XmlNode, tallies: Tally[], keeps: (node: XmlNode) => boolean = () => true): void {
    this.totals.forEach(({ isSum, nodes }, at) => {
      const tally = (tallies[at] ??= new Tally());
      for (const each of nodes.evaluate(node) as readonly XmlNode[]) {
        if (!keeps(each)) continue;
        tally.count++;
        if (isSum) tally.add(stringValue(each));
      }
    });
  }

  /** Its text at a node, once `tallies` are complete. */
  valueAt(node: XmlNode, tallies: readonly Tally[]): string {
    return this.evaluate(node, tallies);
  }

  private compiled(expr: Expr): Evaluate {
    const whole = compileXPath(expr, this.options);
    if (expr.kind === 'call' && (expr.name === 'sum' || expr.name === 'count')) {
      const [argument, isSum] = [expr.args[0]!, expr.name === 'sum'];
      const nodes = compileXPath(argument, this.options);
      const at = this.totals.push({ isSum, argument, nodes }) - 1;
      return (_, tallies) => (isSum ? tallies[at]!.sum : String(tallies[at]!.count));
    }
    if (expr.kind !== 'arithmetic') {
      this.hasOtherOperands ||= expr.kind !== 'number';
      return (node) => toText(whole.evaluate(node));
    }
    const { operator } = expr;
    const [left, right] = [this.operand(expr.left), this.operand(expr.right)];
    return (node, tallies) => {
      const texts = [left(node, tallies), right(node, tallies)] as const;
      const [a, b] = texts.map(decimalOf);
      if (a && b && operator === '+') return decimalText(added(a, b));
      if (a && b && operator === '-') return decimalText(added(a, negated(b)));
      if (a && b && operator === '*') return decimalText(multiplied(a, b));
      return toText(IN_DOUBLES[operator](Number(texts[0]), Number(texts[1])));
    };
  }

  /** Gives a decimal as it is spelled, and anything else as a double. */
  private operand(expr: Expr): Evaluate {
    const type = typeOf(expr);
    const evaluate = this.compiled(expr);
    if (type === 'number') return evaluate;
    return (node, tallies) => {
      const text = evaluate(node, tallies);
      if (type === 'boolean') return text === 'true' ? '1' : '0';
      return decimalOf(text) ? text : toText(toNumber(text));
    };
  }
}
