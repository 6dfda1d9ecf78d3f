import { XmltabError } from '@xmltab/core';
import { counted } from '@xmltab/core/internal';
import type { Chunks } from '../chunks.js';
import { decompress } from '../compression/decompress.node.js';
import { gunzip } from '../compression/gzip.node.js';
import { archiveContents, noXml, skippedNotice, type ArchiveKind } from './archive.js';
import { addOnce, recoverFrom } from './notices.js';
import { Recording } from './pipe.js';
import type { SourceContext } from './source.js';

/** The one XML member of an archive that was not known to be one until it was opened. */
export async function* soleMember(
  kind: ArchiveKind,
  chunks: Chunks,
  name: string,
  context: SourceContext,
): AsyncGenerator<Uint8Array> {
  const recording = new Recording(chunks, name);
  try {
    const archive = await recording.archive(kind);
    const { members, skipped, fault } = await archiveContents(archive, gunzip, context.html);
    if (fault) recoverFrom(fault, name, context);
    if (members.length === 0) throw noXml('archive', name, skipped);
    if (members.length > 1) {
      throw new XmltabError(
        'BAD_ARCHIVE',
        `It is a ${kind} archive of ${counted(members.length, 'XML file')} in disguise.`,
        {
          location: { file: name },
          hint: `Save it as a plain .${kind} file, or unpack it.`,
        },
      );
    }
    if (skipped.length > 0) context.notices.push(skippedNotice(skipped));
    const member = await decompress(members[0]!.chunks(), name, (notice) =>
      addOnce(context.notices, notice),
    );
    yield* member.chunks;
  } finally {
    recording.close();
  }
}
