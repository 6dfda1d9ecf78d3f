<?xml version="1.0" encoding="UTF-8"?>
<shop>
  <order id="1001">
    <placed>2024-03-01</placed>
    <customer>
      <name>Harbour Cafe</name>
      <zip>04109</zip>
    </customer>
    <total currency="EUR">61.80</total>
    <line><sku>TEA-1</sku><qty>2</qty></line>
    <line><sku>CUP-4</sku><qty>6</qty></line>
  </order>
  <order id="1002">
    <placed>2024-03-02</placed>
    <customer>
      <name>Mill &amp; Oven</name>
      <zip>80331</zip>
    </customer>
    <total currency="EUR">129.00</total>
    <line><sku>POT-2</sku><qty>1</qty></line>
  </order>
  <order id="1003">
    <placed>2024-03-04</placed>
    <customer>
      <name>Zürich Depot</name>
      <zip>8001</zip>
    </customer>
    <total currency="CHF">18.50</total>
    <line><sku>TEA-1</sku><qty>1</qty></line>
    <line><sku>TIN-9</sku></line>
  </order>
</shop>
