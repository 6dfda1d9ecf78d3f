import type { ByteTarget } from '@xmltab/core';
import { withSink } from '@xmltab/core/internal';
import type { XmlNode } from './nodes/xml-node.js';
import type { WriteOptions } from './write/serialize.js';

/** Writes a document or node as XML to a web or Node stream, and closes the stream. */
export async function writeXml(
  target: ByteTarget,
  node: XmlNode,
  options: WriteOptions = {},
): Promise<void> {
  await withSink(target, (sink) => sink.write(node.toBytes({ declaration: true, ...options })));
}

/** Writes a document or node as HTML to a web or Node stream, and closes the stream. */
export async function writeHtml(
  target: ByteTarget,
  node: XmlNode,
  options: WriteOptions = {},
): Promise<void> {
  await withSink(target, (sink) => sink.write(node.toBytes({ ...options, html: true })));
}
