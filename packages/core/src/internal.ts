// What the xmltab packages share. It is not offered to programs: any release may change it, which
// is why the packages that use it depend on one exact version of core.
export { closest, counted, grouped, listed, quoted, shellWord } from './wording.js';
export { gzipMembers, trailingDataNotice, type PushbackReader } from './gzip/members.js';
export { portableGunzip } from './gzip/portable.js';
export { applyCharset, charsetOf } from './http/charset.js';
export { StartTagPrinter } from './xml/tree/start-tag.js';
