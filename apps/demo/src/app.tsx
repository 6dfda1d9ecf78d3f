import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { ConvertView } from './convert/convert-view.js';
import icon from './icon.svg';
import { useOpened } from './opened.js';
import { Icon } from './parts/icon.js';
import { ReverseView } from './reverse/reverse-view.js';

const TO_TABLE = '#to-table';
const TO_XML = '#to-xml';

/** The frame around both views. Each keeps its file while the other is shown. */
export function App(): VNode {
  const [isReverse, setReverse] = useState(location.hash === TO_XML);
  useEffect(() => {
    const follow = (): void => setReverse(location.hash === TO_XML);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  useEffect(() => {
    document.title = `xmltab: ${isReverse ? 'spreadsheet to XML' : 'XML to spreadsheet'}`;
  }, [isReverse]);
  const [xml, openXml] = useOpened();
  const [tables, openTables] = useOpened();
  const handOver = (): void => {
    const [{ files }, from, to] = isReverse
      ? [tables!, openTables, openXml]
      : [xml!, openXml, openTables];
    from([]);
    to(files);
    location.hash = isReverse ? TO_TABLE : TO_XML;
  };

  return (
    <>
      <header class="masthead">
        <span class="brand">
          <img src={icon} alt="" width="26" height="26" />
          xmltab
        </span>
        <nav aria-label="Direction">
          <a href={TO_TABLE} aria-current={isReverse ? undefined : 'page'}>
            XML to table
          </a>
          <a href={TO_XML} aria-current={isReverse ? 'page' : undefined}>
            Table to XML
          </a>
        </nav>
        <p class="promise">
          <Icon name="lock" /> Your files stay on this device
        </p>
      </header>
      <main>
        <div hidden={isReverse}>
          <ConvertView isShown={!isReverse} opened={xml} onOpen={openXml} onHandOver={handOver} />
        </div>
        <div hidden={!isReverse}>
          <ReverseView
            isShown={isReverse}
            opened={tables}
            onOpen={openTables}
            onHandOver={handOver}
          />
        </div>
      </main>
    </>
  );
}
