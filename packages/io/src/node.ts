export { XmltabError } from '@xmltab/core';
export { removeTemporaryFiles, removeTemporaryFilesOnSignal } from './disk/cleanup.js';
export { openOutputFolder, type OutputFolder } from './output/folder.js';
export { openOutput, withOutput, type Output, type OutputOptions } from './output/output.js';
export { TempFile, type TempFileOptions } from './disk/temp-file.js';
export { resolveSources, type ResolvedSources, type SourceOptions } from './inputs/resolve.js';
export { sourceFromFile, type NodeSource, type SourceContext } from './sources/source.js';
export type { HttpOptions } from './sources/url.js';
export { createWorkbook } from './formats/xlsx/write/workbook.node.js';
export type { FileConvertOptions, FileInputs as Inputs } from './convert/file-job.node.js';
export {
  convertFiles,
  mapFiles,
  previewFiles,
  type MapFilesOptions,
} from './convert/files.node.js';
export type { Preview } from './convert/results.js';
export { readWholeFile } from './sources/whole-file.js';
export { openTables } from './read/open-tables.node.js';
export {
  convertFilesToTables,
  previewFilesAsTables,
  type FileTablesOptions,
} from './convert/table-files.node.js';
export { templateToXlsx } from './formats/xlsx/write/template.js';
