/** Gives the lines of a tree, taken in order, their `│   ├── ` as `tree(1)` draws it. */
export class Branches {
  /** What goes before the children of the latest line at each depth. */
  private readonly indents: string[] = [];

  /** A root has depth 0. */
  before(depth: number, isLast: boolean): string {
    if (depth === 0) return (this.indents[0] = '');
    const indent = this.indents[depth - 1]!;
    this.indents[depth] = indent + (isLast ? '    ' : '│   ');
    return indent + (isLast ? '└── ' : '├── ');
  }
}

/** Makes text fainter, or leaves it alone. */
export function dimmer(color: boolean | undefined): (text: string) => string {
  return (text) => (color && text !== '' ? `\x1b[2m${text}\x1b[22m` : text);
}
