import type {
  Notice,
  ReadOptions,
  RunOptions,
  TableOptions,
  XmlSource,
  XmlStream,
} from '@xmltab/core';
import type { ParsedXml } from '@xmltab/core/xml';

/** Text, bytes, a stream, named inputs, or documents and nodes from `@xmltab/document`. */
export type StructureInput =
  | string
  | Uint8Array
  | ArrayBuffer
  | XmlStream
  | XmlSource
  | readonly XmlSource[]
  | ParsedXml
  | readonly ParsedXml[];

/** What every call in this package takes. */
export interface StructureOptions extends ReadOptions, RunOptions, Pick<TableOptions, 'ns'> {
  /** Looks only at the elements that this tag name or XPath selects, and at what they hold. */
  readonly at?: string;
  /** Hears what reading skipped, mended or assumed. */
  readonly onNotice?: (notice: Notice) => void;
}
