import { qualifiedName } from '@xmltab/core/internal';
import { isLocalName } from '@xmltab/core/xml';
import { isNamed } from '../wrapper.js';
import { NONE, type Element } from '../element.js';
import type { Rules, Unpivot } from './unpivot.js';

/** `<key>pages</key><integer>120</integer>`, and `<key>signed</key><true/>`. */
export const SIBLING: Unpivot = {
  made: ({ key }) => key?.isBefore === true,
  find(parent, step) {
    const { elements } = parent;
    return elements.flatMap((element, at) => {
      const key = elements[at - 1];
      const isKey = key && isNamed(key.step, step.key!.step) && key.text.trim() === step.key!.value;
      return isKey && !isNamed(element.step, key.step) ? [{ element, key }] : [];
    });
  },
  writer(slot, parent, rules) {
    const { step, value } = slot.step.key!;
    const name = qualifiedName(step);
    const key: Element = { name, attributes: NONE, text: value, isXml: false, children: NONE };
    const holders = holdersIn(parent, rules);
    const named = (local: string): string => qualifiedName({ ...step, local });
    return (element) => {
      const { text, children } = element;
      if (slot.tag.local !== '*') return [key, element];
      // No tag has held a value for this key, so its values were tags.
      const isTag =
        children.length === 0 && isLocalName(text) && ![step.local, ...holders].includes(text);
      const holder = holders.find((each) => each === 'string') ?? holders[0] ?? 'value';
      return [key, { ...element, name: named(isTag ? text : holder), text: isTag ? '' : text }];
    };
  },
  isValue: ({ step, parent, content, attributes }, rules) =>
    content.length + attributes.length === 0 &&
    !holdersIn(parent!.step.local, rules).includes(step.local),
};

function holdersIn(parent: string, rules: Rules): readonly string[] {
  const rule = rules?.[`${parent}/*`];
  return rule?.kind === 'sibling' ? rule.holders : [];
}
