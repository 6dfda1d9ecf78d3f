/** Small documents to try things on: a list of books, a schema for it, a feed and a page. */
export const examples: Readonly<Record<'library' | 'librarySchema' | 'feed' | 'page', string>> = {
  library: `<library>
  <book id="b1" year="1851">
    <title>Moby-Dick</title>
    <price>12.50</price>
  </book>
  <book id="b2" year="1818">
    <title>Frankenstein</title>
    <price>8</price>
  </book>
</library>`,
  librarySchema: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="library">
    <xs:complexType>
      <xs:sequence>
        <xs:element name="book" type="Book" maxOccurs="unbounded"/>
      </xs:sequence>
    </xs:complexType>
  </xs:element>
  <xs:complexType name="Book">
    <xs:sequence>
      <xs:element name="title" type="xs:string"/>
      <xs:element name="price" type="xs:decimal"/>
    </xs:sequence>
    <xs:attribute name="id" type="xs:ID" use="required"/>
    <xs:attribute name="year" type="xs:gYear"/>
  </xs:complexType>
</xs:schema>`,
  feed: `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:geo="urn:example:geo">
  <entry><title>High tide</title><geo:point>50.1 -5.5</geo:point></entry>
  <entry><title>Low tide</title><geo:point>50.2 -5.4</geo:point></entry>
</feed>`,
  page: `<!DOCTYPE html>
<title>Tides</title>
<ul><li><a href="today.html">Today</a><li><a href="../week.html">This week</a></ul>`,
};
