import { XmltabError } from '../../error.js';
import type { Mapping, MappingDetected, MappingGridTemplate, PivotRule } from '../../mapping.js';
import { option, phrase, set } from '../../remedy.js';
import type { PathPrinter } from '../path-printer.js';

/** What the mappings' samples decided. The shards of one run share a sample, so theirs agree. */
export function mergeDetected(
  mappings: readonly Mapping[],
  printer: PathPrinter,
): MappingDetected | undefined {
  const all = mappings.map(({ detected = {} }) => detected);
  const keyed = all.map((each) => JSON.stringify(Object.entries(each.keyed ?? {}).sort()));
  const contexts = all.map(({ context = false }) => context);
  const pivots = all.flatMap((each) => Object.entries(each.pivots ?? {}));
  const shapes = all.map(({ grid, grids, sharesText, pivots: own = {} }) =>
    JSON.stringify([
      grid && { ...grid, template: undefined },
      grids,
      sharesText,
      Object.entries(own)
        .map(([place, rule]) => `${place} ${ruleText(rule)}`)
        .sort(),
    ]),
  );
  for (const [values, name] of [
    [keyed, 'fieldNames'],
    [shapes, 'fieldNames'],
    [contexts, 'context'],
  ] as const) {
    if (new Set<unknown>(values).size === 1) continue;
    throw new XmltabError(
      'INVALID_MAPPING',
      phrase`Cannot merge mappings in which ${option(name)} was detected differently.`,
      {
        hint: phrase`Save them again with the same ${option(name)}, or with ${set({ [name]: false })}.`,
      },
    );
  }
  const repeating = [...new Set(all.flatMap((each) => each.repeating ?? []))];
  const { grid } = all[0]!;
  const merged = {
    ...all[0],
    ...(repeating.length > 0 && { repeating }),
    ...(pivots.length > 0 && { pivots: joinedRules(pivots) }),
    ...(grid && {
      grid: {
        ...grid,
        template: respelledTemplate(grid.template, (path) => printer.respell(path, mappings[0]!)),
      },
    }),
  };
  return Object.keys(merged).length > 0 ? merged : undefined;
}

/** A rule without the lists that merely grow with its sample. */
function ruleText(rule: PivotRule): string {
  return JSON.stringify({ ...rule, holders: undefined, holds: undefined });
}

function joinedRules(all: readonly (readonly [string, PivotRule])[]): Record<string, PivotRule> {
  const rules = new Map<string, PivotRule>();
  for (const [place, rule] of all) {
    const known = rules.get(place) ?? rule;
    const holders = known.kind === 'sibling' &&
      rule.kind === 'sibling' && [...new Set([...known.holders, ...rule.holders])];
    rules.set(place, holders ? { ...known, holders } : known);
  }
  return Object.fromEntries(rules);
}

function respelledTemplate(
  { header, cells }: MappingGridTemplate,
  respell: (path: string) => string,
): MappingGridTemplate {
  const respelled = cells.map(
    (cell) =>
      cell && {
        path: respell(cell.path),
        attributes: Object.fromEntries(
          Object.entries(cell.attributes).map(([path, value]) => [respell(path), value]),
        ),
      },
  );
  return { header, cells: respelled };
}
