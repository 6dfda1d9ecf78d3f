<?xml version="1.0" encoding="UTF-8"?>
<orders>
  <order id="1041">
    <date>2026-03-02</date>
    <customer>
      <name>Harbour Café</name>
      <town>Whitby</town>
    </customer>
    <item>
      <product>Sourdough loaf</product>
      <quantity>12</quantity>
      <price>5.40</price>
    </item>
    <item>
      <product>Croissant</product>
      <quantity>40</quantity>
      <price>2.60</price>
    </item>
    <paid>true</paid>
  </order>
  <order id="1042">
    <date>2026-03-02</date>
    <customer>
      <name>Fern &amp; Kettle</name>
      <town>York</town>
    </customer>
    <item>
      <product>Cardamom bun</product>
      <quantity>24</quantity>
      <price>3.20</price>
    </item>
    <paid>true</paid>
  </order>
  <order id="1043">
    <date>2026-03-03</date>
    <customer>
      <name>The Old Mill Inn</name>
      <town>Malton</town>
    </customer>
    <item>
      <product>Sourdough loaf</product>
      <quantity>8</quantity>
      <price>5.40</price>
    </item>
    <item>
      <product>Dark rye</product>
      <quantity>6</quantity>
      <price>4.90</price>
    </item>
    <paid>false</paid>
  </order>
  <order id="1044">
    <date>2026-03-03</date>
    <customer>
      <name>Station Kiosk</name>
      <town>Thirsk</town>
    </customer>
    <item>
      <product>Croissant</product>
      <quantity>60</quantity>
      <price>2.60</price>
    </item>
    <item>
      <product>Cardamom bun</product>
      <quantity>30</quantity>
      <price>3.20</price>
    </item>
    <paid>true</paid>
  </order>
  <order id="1045">
    <date>2026-03-04</date>
    <customer>
      <name>Café Lumière</name>
      <town>York</town>
    </customer>
    <item>
      <product>Lemon tart</product>
      <quantity>18</quantity>
      <price>4.50</price>
    </item>
    <paid>true</paid>
  </order>
  <order id="1046">
    <date>2026-03-05</date>
    <customer>
      <name>Moor View Hotel</name>
      <town>Helmsley</town>
    </customer>
    <item>
      <product>Focaccia</product>
      <quantity>10</quantity>
      <price>6.00</price>
    </item>
    <item>
      <product>Dark rye</product>
      <quantity>4</quantity>
      <price>4.90</price>
    </item>
    <paid>false</paid>
  </order>
  <order id="1047">
    <date>2026-03-05</date>
    <customer>
      <name>Market Deli</name>
      <town>Ripon</town>
    </customer>
    <item>
      <product>Dark rye</product>
      <quantity>15</quantity>
      <price>4.90</price>
    </item>
    <paid>true</paid>
  </order>
  <order id="1048">
    <date>2026-03-06</date>
    <customer>
      <name>Harbour Café</name>
      <town>Whitby</town>
    </customer>
    <item>
      <product>Croissant</product>
      <quantity>40</quantity>
      <price>2.60</price>
    </item>
    <item>
      <product>Lemon tart</product>
      <quantity>12</quantity>
      <price>4.50</price>
    </item>
    <paid>true</paid>
  </order>
  <order id="1049">
    <date>2026-03-09</date>
    <customer>
      <name>Abbey Tea Room</name>
      <town>Selby</town>
    </customer>
    <item>
      <product>Cardamom bun</product>
      <quantity>16</quantity>
      <price>3.20</price>
    </item>
    <item>
      <product>Lemon tart</product>
      <quantity>16</quantity>
      <price>4.50</price>
    </item>
    <paid>false</paid>
  </order>
  <order id="1050">
    <date>2026-03-09</date>
    <customer>
      <name>Fern &amp; Kettle</name>
      <town>York</town>
    </customer>
    <item>
      <product>Focaccia</product>
      <quantity>6</quantity>
      <price>6.00</price>
    </item>
    <paid>true</paid>
  </order>
</orders>
