import type { ErrorCode } from '@xmltab/core';
import type { ComponentChildren, VNode } from 'preact';
import type { Problem } from '../jobs/protocol.js';
import { placeText } from '../wording.js';
import { Advice, pageText, type ButtonFor } from './advice.js';
import { Icon } from './icon.js';

const TITLES: Partial<Record<ErrorCode, string>> = {
  MALFORMED_XML: 'There is a mistake in this XML',
  UNKNOWN_ENTITY: 'There is a mistake in this XML',
  NOT_XML: 'This does not look like XML',
  EMPTY_INPUT: 'This file is empty',
  BAD_ENCODING: 'Some letters in this file could not be read',
  EXTERNAL_RESOURCE: 'This file relies on another file',
  LIMIT_EXCEEDED: 'This is more than the page can take',
  INVALID_SCHEMA: 'This schema cannot be used',
  INVALID_MAPPING: 'This mapping cannot be used',
  TYPE_MISMATCH: 'A value does not fit its column',
  NO_RECORDS: 'No rows were found',
  MALFORMED_TABLE: 'There is a mistake in this table',
  UNKNOWN_COLUMN: 'A column has no place in the XML',
  UNWRITABLE_VALUE: 'A value does not fit this format',
  READ_FAILED: 'This file could not be opened',
  BAD_ARCHIVE: 'This file could not be opened',
};

interface Props {
  readonly problem: Problem;
  readonly buttonFor: ButtonFor;
  readonly children?: ComponentChildren;
}

/** An error with its place, the text around it, and what can be done. */
export function ProblemCard({ problem, buttonFor, children }: Props): VNode {
  const { code, location, excerpt, remedies, phrases } = problem;
  const [culprit = ' '] = excerpt?.text.slice(excerpt.caret) ?? '';
  return (
    <div class="problem" role="alert">
      <Icon name="alert" />
      <div>
        <h2>{(code && TITLES[code]) ?? 'That did not work'}</h2>
        <p>{pageText(phrases.reason, buttonFor)}</p>
        {location && <p class="place">{placeText(location)}</p>}
        {excerpt && (
          <pre class="excerpt">
            {excerpt.text.slice(0, excerpt.caret).trimStart()}
            <mark>{culprit}</mark>
            {excerpt.text.slice(excerpt.caret + culprit.length)}
          </pre>
        )}
        <Advice hint={phrases.hint} remedies={remedies} buttonFor={buttonFor} />
        {children}
      </div>
    </div>
  );
}
