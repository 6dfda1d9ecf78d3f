import { nameKey } from '@xmltab/core/internal';
import type { XsdParticle, XsdPlace, XsdType } from '@xmltab/core/xsd';
import type { UsedPlace } from './place-tree.js';

/**
 * The depths at which the records, or their ancestors, are each valid or not whatever their siblings
 * are. There, a document can be validated a part at a time.
 */
export function freeDepths(root: UsedPlace): Set<number> {
  const isFree = (used: UsedPlace): boolean => {
    const { parent, max } = used.place;
    return (
      parent !== undefined &&
      max === Infinity &&
      !parent.types.some((type) => countsChildren(type, used.place)) &&
      !parent.chain().some(({ declaration }) => hasKeys(declaration)) &&
      !used.all().some(({ place }) => place.valueType?.builtIn === 'ID')
    );
  };
  const route = root.all().filter(({ isOnRoute }) => isOnRoute);
  return new Set(route.filter(isFree).map(({ place }) => place.depth));
}

function hasKeys(declaration: XsdPlace['declaration']): boolean {
  return declaration.kind === 'element' && declaration.hasIdentityConstraints;
}

/** Whether a type asks for two or more of anything, or names `child` twice. */
function countsChildren(type: XsdType, child: XsdPlace): boolean {
  const particles = new Set(type.kind === 'complex' && type.content ? [type.content] : []);
  for (const { term } of particles)
    if ('particles' in term) for (const each of term.particles) particles.add(each);
  const isChild = ({ term }: XsdParticle): boolean =>
    term.kind === 'element' && nameKey(term) === nameKey(child.step);
  return [...particles].some(({ min }) => min > 1) || [...particles].filter(isChild).length > 1;
}
