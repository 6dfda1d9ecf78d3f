import type { Target } from './target.js';
import { mapping } from './targets/mapping.js';
import { rows } from './targets/rows.js';
import { csv, json } from './targets/text-tables.js';
import { xlsx } from './targets/xlsx.js';
import { dtd, scanner, table, tables } from './targets/xml.js';
import { xpath } from './targets/xpath.js';
import { xsd } from './targets/xsd.js';

export const TARGETS: ReadonlyMap<string, Target> = new Map(
  Object.entries({ scanner, dtd, table, tables, rows, xpath, mapping, xlsx, csv, json, xsd }),
);
