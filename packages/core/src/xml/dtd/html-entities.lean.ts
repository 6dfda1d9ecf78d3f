import { Fault, shortName } from '../syntax/fault.js';

/** Any undeclared entity may be one of HTML's, so not even `recover` can tell what it stands for. */
export function htmlEntity(name: string): string | undefined {
  const reason = `The entity "&${shortName(name)};" is not declared, and the lean entry lacks HTML's.`;
  throw new Fault(reason, {
    code: 'UNKNOWN_ENTITY',
    hint: 'Import from the full entry: @xmltab/core or @xmltab/structure, without /lean.',
    fatal: true,
  });
}
