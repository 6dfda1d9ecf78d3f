import { ElementNode, XML_NAMESPACE } from '@xmltab/core/xml';
import { assignAttributes, type Attributes } from './attributes.js';
import { bind } from './binding.js';
import { invalidEdit, splitName } from './checks.js';

/** An element whose names are unbound, but for those that its own attributes declare. */
export function newElement(name: string, attributes: Attributes): ElementNode {
  const [prefix, local] = splitName(name);
  if (typeof attributes !== 'object' || Array.isArray(attributes) || '~nodes' in attributes) {
    throw invalidEdit(
      `The attributes of "${name}" must be a plain object.`,
      'Pass {} before the content of an element that has no attributes.',
    );
  }
  const element = new ElementNode(local);
  bind(element, prefix, prefix === 'xml' ? XML_NAMESPACE : undefined);
  assignAttributes(element, attributes);
  return element;
}
