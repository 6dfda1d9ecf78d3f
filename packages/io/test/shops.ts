/** A shop with `count` orders, of which every fourth has no line. */
export function shop(first: number, count: number, extra = '') {
  const orders = Array.from({ length: count }, (_, index) => {
    const id = first + index;
    const lines = Array.from(
      { length: id % 4 },
      (_, line) => `<line><sku>0${id}-${line}</sku><qty>${line + 1}</qty></line>`,
    );
    const placed = `2024-03-${10 + (id % 20)}`;
    return `<order id="${id}" paid="${id % 2 === 0}"><placed>${placed}</placed><total>${id}</total>${lines.join('')}</order>`;
  });
  return `<shop>${orders.join('\n')}${extra}</shop>`;
}

/** Files in `data/`, of which only the last has a `note`, or a `total` that is no integer. */
export function shops(count: number, orders = 5) {
  const late = '<order id="0"><total>0.5</total><note>late</note></order>';
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `data/${String(index).padStart(2, '0')}.xml`,
      shop(1 + index * orders, orders, index === count - 1 ? late : ''),
    ]),
  );
}
