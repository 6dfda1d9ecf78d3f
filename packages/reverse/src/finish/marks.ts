import type { DocumentNode, ParentNode, XmlNode } from '@xmltab/core/xml';

/** Tells the pieces from the skeleton in the tree of a marked part. */
export class Marks {
  /** The local names of the elements around pieces. */
  readonly outerNames: Set<string> = new Set();
  private readonly outer = new Set<XmlNode>();
  /** The elements that head the pieces. */
  private readonly cut = new Set<XmlNode>();

  constructor(
    document: DocumentNode,
    private readonly markName: string,
  ) {
    this.visit(document);
  }

  isInPiece(node: XmlNode): boolean {
    for (let each: XmlNode | undefined = node; each; each = each.parent)
      if (this.cut.has(each)) return true;
    return false;
  }

  /** Whether the part has all that lies in the ancestor `levels` above `node`. */
  isWholeAbove(node: XmlNode, levels: number): boolean {
    let ancestor = node;
    for (let left = levels; left > 0 && ancestor.parent; left--) ancestor = ancestor.parent;
    return !this.outer.has(ancestor);
  }

  private visit(parent: ParentNode): void {
    let isInPiece = false;
    for (let node = parent.firstChild; node; node = node.next) {
      const isMark = node.kind === 'instruction' && node.local === this.markName;
      if (isMark) isInPiece = !isInPiece;
      else if (isInPiece) this.cut.add(node);
      else if (node.kind === 'element') this.visit(node);
      if (isMark || this.outer.has(node)) this.outer.add(parent);
    }
    if (parent.kind === 'element' && this.outer.has(parent)) this.outerNames.add(parent.local);
  }
}
