import { ByteBuffer } from '@xmltab/core/internal';

/** XML that recurs in many cells. Copying its bytes is several times quicker than encoding it. */
export class Markup {
  private readonly bytes = new ByteBuffer(16);

  constructor(text: string) {
    this.bytes.addText(text);
  }

  addTo(xml: ByteBuffer): void {
    xml.addRange(this.bytes.view, 0, this.bytes.size);
  }
}
