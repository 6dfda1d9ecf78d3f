// Importing the whole package on demand would bundle all of it, with its HTML parser.
export { readSchema, validateXml } from '@xmltab/document';
