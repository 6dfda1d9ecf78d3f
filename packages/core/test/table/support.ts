import { XmltabError, xmlToTable } from '@xmltab/core';

export const rowsOf = (xml, options = {}) => xmlToTable(xml, options).rows;

export const noticeOf = (xml, options, code) =>
  xmlToTable(xml, options).notices.find((notice) => notice.code === code);

/** The error that a conversion ends in. */
export function failure(xml, options = {}) {
  try {
    xmlToTable(xml, options);
  } catch (error) {
    if (error instanceof XmltabError) return error;
    throw error;
  }
  throw new Error('The conversion succeeded.');
}

/** A document with one `p` record for each content. */
export const records = (...contents) =>
  `<r xmlns:x="urn:x" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${contents
    .map((content) => (/^<p[ >/]/.test(content) ? content : `<p>${content}</p>`))
    .join('')}</r>`;
