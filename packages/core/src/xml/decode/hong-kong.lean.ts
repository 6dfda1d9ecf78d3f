import { XmltabError } from '../../error.js';

/** Browsers decode the Hong Kong supplement themselves. Node gives private-use characters for it. */
export function withHongKongCharacters(text: string): string {
  if (!/[\ue000-\uf8ff]/.test(text)) return text;
  throw new XmltabError('BAD_ENCODING', "The lean entry lacks Big5's Hong Kong characters.", {
    hint: 'Import from the full entry: @xmltab/core or @xmltab/structure, without /lean.',
  });
}
