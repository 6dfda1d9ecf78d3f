<?xml version="1.0" encoding="UTF-8"?>
<invoice>
  <issueDate>20310402</issueDate>
  <line>
    <item><name value="Rope"/></item>
    <trait of="colour" is="tan"/>
    <trait of="metres" is="20"/>
    <urgent/>
  </line>
  <line>
    <item><name value="Sail"/></item>
    <trait of="colour" is="white"/>
    <trait of="metres" is="6"/>
  </line>
  <total>51.25</total>
</invoice>
