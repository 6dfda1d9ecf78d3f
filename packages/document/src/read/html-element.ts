import { AttributeNode, ElementNode, setAttributes, XML_NAMESPACE } from '@xmltab/core/xml';

/** HTML has no namespaces: a colon is part of a name, but for `xml:lang` and its like. */
export function htmlElement(
  name: string,
  attributes: readonly (readonly [name: string, value: string])[],
): ElementNode {
  const element = new ElementNode(name);
  if (attributes.length === 0) return element;
  const nodes = attributes.map(([key, value]) =>
    /^xml:(lang|space|base)$/.test(key)
      ? new AttributeNode(key.slice('xml:'.length), value, XML_NAMESPACE, 'xml')
      : new AttributeNode(key, value),
  );
  setAttributes(element, nodes);
  return element;
}
