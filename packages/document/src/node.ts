export { XmltabError } from '@xmltab/core';
export { folderResolver } from './files/folder-resolver.js';
export {
  readHtmlFile,
  readSchemaFile,
  readXmlFile,
  scanXmlFile,
  validateXmlFile,
  type FileInput,
  type FolderOptions,
  type ValidateFileOptions,
} from './files/read-file.js';
export { download, writeHtmlFile, writeXmlFile } from './files/write-file.js';
