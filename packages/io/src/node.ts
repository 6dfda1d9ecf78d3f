export { removeTemporaryFiles, removeTemporaryFilesOnSignal } from './output/cleanup.js';
export { openOutputFolder, type OutputFolder } from './output/folder.js';
export { openOutput, withOutput, type Output, type OutputOptions } from './output/output.js';
export { TempFile, type TempFileOptions } from './output/temp-file.js';
export { resolveSources, type ResolvedSources, type SourceOptions } from './sources/resolve.js';
export { sourceFromFile, type NodeSource, type SourceContext } from './sources/source.js';
export type { HttpOptions } from './sources/url.js';
export { createWorkbook } from './write/xlsx/workbook.node.js';
export { convertFiles, type FileConvertOptions, type Inputs } from './convert/files.node.js';
export { readWholeFile } from './sources/whole-file.js';
export { openTables } from './read/open.node.js';
export { previewFiles, type Preview } from './convert/preview.node.js';
export {
  convertFilesToTables,
  previewFilesAsTables,
  type FileTablesOptions,
} from './linked/files.node.js';
export { mapFiles, type MapFilesOptions } from './mapped/survey.node.js';
