export { contentOf, type XsdChild, type XsdContent } from './content.js';
export type { XsdOptions } from './definitions.js';
export type {
  Xsd,
  XsdAttribute,
  XsdComplexType,
  XsdElement,
  XsdEnumeration,
  XsdFacets,
  XsdGroup,
  XsdName,
  XsdOccurrence,
  XsdParticle,
  XsdSimpleType,
  XsdType,
  XsdWildcard,
} from './model.js';
export { readXsd } from './read.js';
export { holdsValue, XsdHeaders } from './headers.js';
export { withDerived, XsdPlace } from './place.js';
export { placePath, recordPlace } from './records.js';
export { readXsdMapping, xsdToMapping, type XsdMappingOptions } from './mapping/derive.js';
export { allowedText } from './allowed.js';
export { xsdToTemplate, type TemplateColumn, type TemplateOptions } from './template.js';
