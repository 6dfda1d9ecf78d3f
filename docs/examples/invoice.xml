<inv:Invoice xmlns:inv="urn:example:billing:v2">
  <inv:Header><inv:Number>00417</inv:Number><inv:IssueDate>20250312</inv:IssueDate></inv:Header>
  <inv:Line><inv:Item><inv:Name value="Rope"/></inv:Item><inv:Urgent/>
    <inv:Prop key="Colour" val="tan"/><inv:Prop key="Metres" val="20"/></inv:Line>
  <inv:Line><inv:Item><inv:Name value="Sailcloth"/></inv:Item>
    <inv:Prop key="Metres" val="6.5"/><inv:Prop key="Colour" val="white"/></inv:Line>
</inv:Invoice>
