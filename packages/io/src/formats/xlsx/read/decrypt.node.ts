import { XmltabError } from '@xmltab/core';
import { messageOf, option, phrase } from '@xmltab/core/internal';
import { loadCommonJs } from '../../../load-commonjs.js';
import { storedFromBytes, type Stored } from '../../../stored.js';

/** Decrypts a workbook in memory, so that its content never reaches a disk. */
export async function decrypt(
  stored: Stored,
  file: string,
  password: string | undefined,
): Promise<Stored> {
  const view = stored.slice(0, stored.size);
  const bytes = Buffer.from(view.buffer, view.byteOffset, view.length);
  const location = { file };
  if (!bytes.includes(Buffer.from('EncryptedPackage', 'utf16le'))) {
    const reason = 'This is an old .xls workbook, another Office file, or a damaged one.';
    throw new XmltabError('MALFORMED_TABLE', reason, { location, hint: 'Save it as .xlsx.' });
  }
  const hint = phrase`Give its password with ${option('password')} or XMLTAB_PASSWORD.`;
  if (!password)
    throw new XmltabError('BAD_PASSWORD', 'The workbook is encrypted.', { location, hint });
  const { default: office } = await loadCommonJs(() => import('officecrypto-tool'));
  try {
    return storedFromBytes(await office.decrypt(bytes, { password }));
  } catch (cause) {
    if (/password is incorrect/.test(messageOf(cause))) {
      throw new XmltabError('BAD_PASSWORD', 'The password is wrong.', { location, hint });
    }
    const reason = 'The encrypted workbook is damaged, or uses a cipher that cannot be read here.';
    throw new XmltabError('MALFORMED_TABLE', reason, { location, cause });
  }
}
