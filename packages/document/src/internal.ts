// What the command takes from this package beyond its API. It bundles its source.
export {
  EXTERNAL_OPTIONS,
  FROM_OBJECT_OPTIONS,
  HTML_OPTIONS,
  INCLUDE_OPTIONS,
  MARKUP_OPTIONS,
  TO_OBJECT_OPTIONS,
  VALIDATE_OPTIONS,
  XML_OPTIONS,
} from './option-table.js';
