import { counted, worded } from '@xmltab/core/internal';
import type { Job } from '../../jobs/job.js';
import type { Copied, Question } from '../../jobs/questions.js';

/** A clipboard with more would stall the spreadsheet that it is pasted into. */
const MOST_CELLS = 500_000;

/** Puts cells on the clipboard, and gives a sentence that says how it went. */
export async function copyToClipboard(
  job: Job<'preview'>,
  question: Question<'copy'>,
): Promise<string> {
  const count = (question.lastRow - question.firstRow + 1) * question.columns.length;
  if (count > MOST_CELLS)
    return `That is over ${counted(MOST_CELLS, 'cell')}. Download them instead.`;
  const copied = new Promise<Copied>((resolve, reject) => {
    job.ask('copy', question, (report) => {
      if (report.kind === 'done') resolve(report.result);
      if (report.kind === 'failed') reject(new Error(worded(report.problem.phrases.reason)));
    });
  });
  const isCopied = await write(copied).then(
    () => true,
    () => copied.then(writeByEvent, () => false),
  );
  return isCopied
    ? `Copied ${counted(count, 'cell')}`
    : 'The browser did not allow the cells to be copied.';
}

/** The clipboard is claimed at once, while the key press still counts, and gets the cells when they come. */
async function write(copied: Promise<Copied>): Promise<void> {
  const blobOf = async (part: keyof Copied, type: string): Promise<Blob> =>
    new Blob([(await copied)[part]], { type });
  const item = {
    'text/plain': blobOf('text', 'text/plain'),
    'text/html': blobOf('html', 'text/html'),
  };
  await navigator.clipboard.write([new ClipboardItem(item)]);
}

/** A page that is served without HTTPS has only this older way. */
function writeByEvent({ text, html }: Copied): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData!.setData('text/plain', text);
    event.clipboardData!.setData('text/html', html);
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isCopied;
}
