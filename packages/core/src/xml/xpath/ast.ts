/** A parsed XPath 1.0 expression. Abbreviations are spelled out, and parentheses are dropped. */
export type Expr =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expr[] }
  | { readonly kind: 'negate'; readonly operand: Expr }
  | { readonly kind: 'or' | 'and' | 'union'; readonly operands: readonly Expr[] }
  | BinaryExpr<'compare', Comparison>
  | BinaryExpr<'arithmetic', Arithmetic>
  | FilterExpr
  | PathExpr;

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod';

export interface BinaryExpr<Kind, Operator> {
  readonly kind: Kind;
  readonly operator: Operator;
  readonly left: Expr;
  readonly right: Expr;
}

/** `(//a)[1]`: predicates on a whole node set. */
export interface FilterExpr {
  readonly kind: 'filter';
  readonly primary: Expr;
  readonly predicates: readonly Expr[];
}

/** `/a//b`, `a/@b` or `(a | b)/c`. `//` is a step of its own, `descendant-or-self::node()`. */
export interface PathExpr {
  readonly kind: 'path';
  readonly start: 'root' | 'context' | Expr;
  readonly steps: readonly Step[];
}

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expr[];
}

export type Axis =
  | 'ancestor'
  | 'ancestor-or-self'
  | 'attribute'
  | 'child'
  | 'descendant'
  | 'descendant-or-self'
  | 'following'
  | 'following-sibling'
  | 'namespace'
  | 'parent'
  | 'preceding'
  | 'preceding-sibling'
  | 'self';

export type NodeTest =
  /** `prefix` is `''` when there is none, and `local` may be `*`. */
  | { readonly kind: 'name'; readonly prefix: string; readonly local: string }
  | { readonly kind: 'node' | 'text' | 'comment' }
  | { readonly kind: 'instruction'; readonly target?: string };

export type ValueType = 'nodes' | 'string' | 'number' | 'boolean';
