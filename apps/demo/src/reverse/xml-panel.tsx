import { sizeText } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import type { Rebuilt } from '../jobs/protocol.js';
import { Caution } from '../parts/caution.js';

/** A tag. The writer escapes `<` everywhere else, and `"` within a value. */
const TAG = /(<(?:"[^"]*"|[^<>"])*>)/;
const VALUE = /((?<==")[^"]*(?="))/;

/** The start of the XML, with its tags in another colour than its values. */
export function XmlPanel({ made: { start, isWhole, file, notices } }: { made: Rebuilt }): VNode {
  return (
    <section class="card table-panel" aria-label="The XML">
      <div class="table-top">
        <div role="status">
          <h2>The XML</h2>
          <p>{file ? `${file.name}, ${sizeText(file.size)}` : 'Being written…'}</p>
        </div>
        <Caution notices={notices} summaryId="xml-summary" />
      </div>
      <pre class="xml" tabIndex={0} role="group" aria-label="XML text">
        {start.split(TAG).map((part, at) => (at % 2 === 0 ? part : <Tag key={at} text={part} />))}
      </pre>
      {!isWhole && <p class="table-foot">This is the start. The download has it all.</p>}
    </section>
  );
}

function Tag({ text }: { text: string }): VNode {
  return (
    <span>
      {text.split(VALUE).map((part, at) => (at % 2 === 0 ? part : <b key={at}>{part}</b>))}
    </span>
  );
}
