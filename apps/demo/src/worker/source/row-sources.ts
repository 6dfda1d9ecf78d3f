import type { Mapping, MappingTable } from '@xmltab/core';
import {
  SinglePass,
  stepsFromPath,
  stepsFromTablePath,
  valueSteps,
  type LayoutColumn,
  type Pass,
  type Step,
} from '@xmltab/core/internal';
import type { PathNode } from '@xmltab/core/xml';
import type { KeptXml } from './kept-xml.js';
import type { RowSource } from './locate.js';

const OWN_TEXT: Step = { axis: 'self', uri: '', local: '*', prefix: '' };

/** Where the rows of each table of a pass come from. */
export function rowSourcesOf(pass: Pass, xml: KeptXml): RowSource[] {
  if (pass instanceof SinglePass) {
    const { fields, selector } = pass.started;
    const stepsOf = ({ field: id }: LayoutColumn): Step[] => {
      const field = fields.all[id]!;
      return field.role ? [] : valueSteps(field);
    };
    return [{ xml, records: selector.matchedPaths, stepsOf }];
  }
  const mapping = pass.spec.mapping!;
  return mapping.tables.map((table) => {
    // A table has the elements at its own path, and at every place in the rows of its parents.
    const endings = [...stepsFromTablePath(table.path, mapping), ...placesOf(table, mapping)];
    const isRecord = (path: PathNode): boolean =>
      !path.isAttribute && endings.some((steps) => endsWith(path, steps));
    const stepsOf = ({ field }: LayoutColumn): Step[] => {
      const { path, role } = table.columns[field - 1]!;
      if (role) return [];
      return path === '.' ? [OWN_TEXT] : stepsFromPath(path, mapping);
    };
    return { xml, records: new Set(pass.driver.tape.paths.nodes.filter(isRecord)), stepsOf };
  });
}

function placesOf({ parents = [] }: MappingTable, mapping: Mapping): Step[][] {
  return parents.map(({ table, path }) => {
    const parent = mapping.tables.find(({ name }) => name === table)!;
    return [stepsFromTablePath(parent.path, mapping)[0]!.at(-1)!, ...stepsFromPath(path, mapping)];
  });
}

function endsWith(path: PathNode, steps: readonly Step[]): boolean {
  let node: PathNode | undefined = path;
  for (const { local, uri, key } of steps.toReversed()) {
    if (node?.local !== local || node.uri !== uri || node.key?.value !== key?.value) return false;
    node = node.parent;
  }
  return true;
}
