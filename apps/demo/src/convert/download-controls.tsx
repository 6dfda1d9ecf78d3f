import type { VNode } from 'preact';
import type { Format } from '../jobs/protocol.js';
import { Icon } from '../parts/icon.js';
import { Segments } from '../parts/segments.js';

const FORMATS: readonly (readonly [Format, string])[] = [
  ['xlsx', 'Excel'],
  ['csv', 'CSV'],
  ['json', 'JSON'],
  ['parquet', 'Parquet'],
  ['sqlite', 'SQLite'],
];

interface Props {
  readonly format: Format;
  readonly isReady: boolean;
  readonly onFormat: (format: Format) => void;
  readonly onDownload: () => void;
}

export function DownloadControls({ format, isReady, onFormat, onDownload }: Props): VNode {
  return (
    <>
      <Segments label="Format" options={FORMATS} value={format} onChange={onFormat} />
      <button type="button" class="button primary" disabled={!isReady} onClick={onDownload}>
        <Icon name="download" /> Download
      </button>
    </>
  );
}
