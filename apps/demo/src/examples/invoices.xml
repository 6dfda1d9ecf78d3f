<?xml version="1.0" encoding="UTF-8"?>
<ex:Export xmlns:ex="urn:example:ledger">
  <ex:Body>
    <ex:Invoice no="INV-20417">
      <ex:Head><ex:IssueDate>20260302</ex:IssueDate></ex:Head>
      <ex:Seller><ex:Party><ex:Name>Pennine Timber</ex:Name></ex:Party></ex:Seller>
      <ex:Lines>
        <ex:Line sku="TB-114">
          <ex:Product><ex:Text>Oak board</ex:Text></ex:Product>
          <ex:Prop k="material" v="oak"/>
          <ex:Prop k="finish" v="planed"/>
          <ex:Qty>12</ex:Qty>
          <ex:Price><ex:Value>38.50</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
        <ex:Line sku="TB-131">
          <ex:Product><ex:Text>Ash board</ex:Text></ex:Product>
          <ex:Prop k="material" v="ash"/>
          <ex:Prop k="finish" v="sawn"/>
          <ex:Qty>8</ex:Qty>
          <ex:Price><ex:Value>27.90</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
        <ex:Line sku="TB-902">
          <ex:Product><ex:Text>Dowel rod</ex:Text></ex:Product>
          <ex:Prop k="material" v="beech"/>
          <ex:Prop k="finish" v="sanded"/>
          <ex:Qty>60</ex:Qty>
          <ex:Price><ex:Value>1.15</ex:Value></ex:Price>
        </ex:Line>
      </ex:Lines>
    </ex:Invoice>
    <ex:Invoice no="INV-20433">
      <ex:Head><ex:IssueDate>20260304</ex:IssueDate></ex:Head>
      <ex:Seller><ex:Party><ex:Name>Müller Beschläge</ex:Name></ex:Party></ex:Seller>
      <ex:Lines>
        <ex:Line sku="HW-221">
          <ex:Product><ex:Text>Butt hinge</ex:Text></ex:Product>
          <ex:Prop k="material" v="brass"/>
          <ex:Prop k="finish" v="polished"/>
          <ex:Qty>48</ex:Qty>
          <ex:Price><ex:Value>3.40</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
        <ex:Line sku="HW-476">
          <ex:Product><ex:Text>Drawer slide</ex:Text></ex:Product>
          <ex:Prop k="material" v="steel"/>
          <ex:Prop k="finish" v="zinc"/>
          <ex:Qty>20</ex:Qty>
          <ex:Price><ex:Value>11.25</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
        <ex:Line sku="HW-310">
          <ex:Product><ex:Text>Cup handle</ex:Text></ex:Product>
          <ex:Prop k="material" v="brass"/>
          <ex:Prop k="finish" v="aged"/>
          <ex:Qty>24</ex:Qty>
          <ex:Price><ex:Value>5.80</ex:Value></ex:Price>
        </ex:Line>
        <ex:Line sku="HW-058">
          <ex:Product><ex:Text>Shelf pin</ex:Text></ex:Product>
          <ex:Prop k="material" v="steel"/>
          <ex:Prop k="finish" v="nickel"/>
          <ex:Qty>200</ex:Qty>
          <ex:Price><ex:Value>0.12</ex:Value></ex:Price>
        </ex:Line>
      </ex:Lines>
    </ex:Invoice>
    <ex:Invoice no="INV-20458">
      <ex:Head><ex:IssueDate>20260309</ex:IssueDate></ex:Head>
      <ex:Seller><ex:Party><ex:Name>Coastal Finishes</ex:Name></ex:Party></ex:Seller>
      <ex:Lines>
        <ex:Line sku="FN-012">
          <ex:Product><ex:Text>Hard wax oil</ex:Text></ex:Product>
          <ex:Prop k="material" v="linseed"/>
          <ex:Prop k="finish" v="satin"/>
          <ex:Qty>6</ex:Qty>
          <ex:Price><ex:Value>42.00</ex:Value></ex:Price>
        </ex:Line>
        <ex:Line sku="FN-077">
          <ex:Product><ex:Text>Shellac flakes</ex:Text></ex:Product>
          <ex:Prop k="material" v="resin"/>
          <ex:Prop k="finish" v="gloss"/>
          <ex:Qty>3</ex:Qty>
          <ex:Price><ex:Value>19.60</ex:Value></ex:Price>
        </ex:Line>
      </ex:Lines>
    </ex:Invoice>
    <ex:Invoice no="INV-20461">
      <ex:Head><ex:IssueDate>20260311</ex:IssueDate></ex:Head>
      <ex:Seller><ex:Party><ex:Name>Pennine Timber</ex:Name></ex:Party></ex:Seller>
      <ex:Lines>
        <ex:Line sku="TB-160">
          <ex:Product><ex:Text>Walnut board</ex:Text></ex:Product>
          <ex:Prop k="material" v="walnut"/>
          <ex:Prop k="finish" v="planed"/>
          <ex:Qty>5</ex:Qty>
          <ex:Price><ex:Value>74.00</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
        <ex:Line sku="TB-405">
          <ex:Product><ex:Text>Birch ply</ex:Text></ex:Product>
          <ex:Prop k="material" v="birch"/>
          <ex:Prop k="finish" v="sanded"/>
          <ex:Qty>14</ex:Qty>
          <ex:Price><ex:Value>52.30</ex:Value></ex:Price>
        </ex:Line>
        <ex:Line sku="TB-118">
          <ex:Product><ex:Text>Oak veneer</ex:Text></ex:Product>
          <ex:Prop k="material" v="oak"/>
          <ex:Prop k="finish" v="raw"/>
          <ex:Qty>30</ex:Qty>
          <ex:Price><ex:Value>8.75</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
      </ex:Lines>
    </ex:Invoice>
    <ex:Invoice no="INV-20490">
      <ex:Head><ex:IssueDate>20260316</ex:IssueDate></ex:Head>
      <ex:Seller><ex:Party><ex:Name>Atelier Lefèvre</ex:Name></ex:Party></ex:Seller>
      <ex:Lines>
        <ex:Line sku="UP-031">
          <ex:Product><ex:Text>Cane webbing</ex:Text></ex:Product>
          <ex:Prop k="material" v="rattan"/>
          <ex:Prop k="finish" v="raw"/>
          <ex:Qty>9</ex:Qty>
          <ex:Price><ex:Value>23.40</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
        <ex:Line sku="UP-206">
          <ex:Product><ex:Text>Seat fabric</ex:Text></ex:Product>
          <ex:Prop k="material" v="wool"/>
          <ex:Prop k="finish" v="twill"/>
          <ex:Qty>16</ex:Qty>
          <ex:Price><ex:Value>31.00</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
        <ex:Line sku="UP-044">
          <ex:Product><ex:Text>Jute strap</ex:Text></ex:Product>
          <ex:Prop k="material" v="jute"/>
          <ex:Prop k="finish" v="raw"/>
          <ex:Qty>40</ex:Qty>
          <ex:Price><ex:Value>1.90</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
      </ex:Lines>
    </ex:Invoice>
    <ex:Invoice no="INV-20512">
      <ex:Head><ex:IssueDate>20260320</ex:IssueDate></ex:Head>
      <ex:Seller><ex:Party><ex:Name>Müller Beschläge</ex:Name></ex:Party></ex:Seller>
      <ex:Lines>
        <ex:Line sku="HW-143">
          <ex:Product><ex:Text>Barrel bolt</ex:Text></ex:Product>
          <ex:Prop k="material" v="brass"/>
          <ex:Prop k="finish" v="aged"/>
          <ex:Qty>10</ex:Qty>
          <ex:Price><ex:Value>7.15</ex:Value></ex:Price>
        </ex:Line>
        <ex:Line sku="HW-004">
          <ex:Product><ex:Text>Wood screw</ex:Text></ex:Product>
          <ex:Prop k="material" v="steel"/>
          <ex:Prop k="finish" v="zinc"/>
          <ex:Qty>500</ex:Qty>
          <ex:Price><ex:Value>0.06</ex:Value></ex:Price>
        </ex:Line>
        <ex:Line sku="HW-690">
          <ex:Product><ex:Text>Castor</ex:Text></ex:Product>
          <ex:Prop k="material" v="steel"/>
          <ex:Prop k="finish" v="black"/>
          <ex:Qty>16</ex:Qty>
          <ex:Price><ex:Value>4.95</ex:Value></ex:Price>
        </ex:Line>
      </ex:Lines>
    </ex:Invoice>
    <ex:Invoice no="INV-20537">
      <ex:Head><ex:IssueDate>20260324</ex:IssueDate></ex:Head>
      <ex:Seller><ex:Party><ex:Name>Coastal Finishes</ex:Name></ex:Party></ex:Seller>
      <ex:Lines>
        <ex:Line sku="FN-140">
          <ex:Product><ex:Text>Milk paint</ex:Text></ex:Product>
          <ex:Prop k="material" v="casein"/>
          <ex:Prop k="finish" v="matt"/>
          <ex:Qty>12</ex:Qty>
          <ex:Price><ex:Value>14.20</ex:Value></ex:Price>
        </ex:Line>
        <ex:Line sku="FN-009">
          <ex:Product><ex:Text>Beeswax</ex:Text></ex:Product>
          <ex:Prop k="material" v="wax"/>
          <ex:Prop k="finish" v="satin"/>
          <ex:Qty>8</ex:Qty>
          <ex:Price><ex:Value>9.50</ex:Value></ex:Price>
          <ex:Late/>
        </ex:Line>
      </ex:Lines>
    </ex:Invoice>
  </ex:Body>
</ex:Export>
