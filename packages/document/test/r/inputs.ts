/** The inputs of the comparison. R gets each as a variable of the same name. */
export const INPUTS = {
  SHOP: `<shop city="Oslo">
  <!-- stock -->
  <item id="1" sale="y"><name> Tea </name><price>4.5</price></item>
  <item id="2"><name>Café &amp; bun</name><price>12</price><tag>hot</tag><tag>new</tag></item>
  <note>Open <b>late</b> on <![CDATA[<Fridays>]]><?print bold?></note>
  <empty/>
</shop>`,
  SPACES:
    '<top xmlns="urn:one" xmlns:g="urn:geo"><g:spot g:lat="5" id="s"><label>A</label></g:spot>' +
    '<far xmlns="urn:two"><label>B</label></far></top>',
  SMALL: '<a><b>1</b><c k="v"/></a>',
  TYPED:
    '<!DOCTYPE a [<!ELEMENT a (b+)><!ELEMENT b (#PCDATA)><!ATTLIST b unit CDATA "kg" key ID #IMPLIED>' +
    '<!ENTITY firm "Acme">]><a><b key="x">&firm; Ltd</b></a>',
  PAGE:
    '<!DOCTYPE html><html><head><title>Hi</title></head><body><ul id="m" class="x y"><li>a &eacute;<li>b</ul>' +
    '<p>one<br>two <a href="next.html">on</a></body></html>',
  XSD:
    '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="n"><xs:complexType>' +
    '<xs:sequence><xs:element name="v" type="xs:int" maxOccurs="9"/></xs:sequence>' +
    '</xs:complexType></xs:element></xs:schema>',
};

/** Files that both sides find in the folder `DIR`, and at the address `SERVER`. */
export const FILES = {
  'small.xml': INPUTS.SMALL,
  'page.html': INPUTS.PAGE,
  'units.dtd':
    '<!ELEMENT a (b)><!ELEMENT b (#PCDATA)><!ATTLIST b unit CDATA "kg"><!ENTITY who "Ann">',
  'named.xml': '<!DOCTYPE a SYSTEM "units.dtd"><a><b>&who;</b></a>',
  'wrong.xml': '<!DOCTYPE a SYSTEM "units.dtd"><a><c/></a>',
  'outer.xml': '<o xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="small.xml"/></o>',
  'part.txt': 'from a file',
  'entity.xml': '<!DOCTYPE a [<!ENTITY part SYSTEM "part.txt">]><a>&part;</a>',
};
