<?xml version="1.0" encoding="UTF-8"?>
<statement>
  <account>00417702</account>
  <openingBalance>1520.40</openingBalance>
  <closingBalance>2599.78</closingBalance>
  <transactions>
    <transaction reference="005310">
      <booked>2026-04-01</booked>
      <party>Hillside Lettings</party>
      <details>Rent, April</details>
      <amount currency="GBP">-950.00</amount>
    </transaction>
    <transaction reference="005317">
      <booked>2026-04-02</booked>
      <party>Corner Grocer</party>
      <details>Card payment</details>
      <amount currency="GBP">-42.18</amount>
    </transaction>
    <transaction reference="005324">
      <booked>2026-04-03</booked>
      <party>Northern Water</party>
      <details>Direct debit</details>
      <amount currency="GBP">-31.50</amount>
    </transaction>
    <transaction reference="005331">
      <booked>2026-04-07</booked>
      <party>Brightwell Studio</party>
      <details>Invoice 2214</details>
      <amount currency="GBP">1280.00</amount>
    </transaction>
    <transaction reference="005338">
      <booked>2026-04-09</booked>
      <party>City Buses</party>
      <details>Monthly pass</details>
      <amount currency="GBP">-64.00</amount>
    </transaction>
    <transaction reference="005345">
      <booked>2026-04-12</booked>
      <party>Corner Grocer</party>
      <details>Card payment</details>
      <amount currency="GBP">-57.93</amount>
    </transaction>
    <transaction reference="005352">
      <booked>2026-04-15</booked>
      <party>Paper &amp; Ink</party>
      <details>Refund</details>
      <amount currency="GBP">12.99</amount>
    </transaction>
    <transaction reference="005359">
      <booked>2026-04-21</booked>
      <party>Riverside Pool</party>
      <details>Membership</details>
      <amount currency="GBP">-28.00</amount>
    </transaction>
    <transaction reference="005366">
      <booked>2026-04-28</booked>
      <party>Brightwell Studio</party>
      <details>Invoice 2231</details>
      <amount currency="GBP">960.00</amount>
    </transaction>
  </transactions>
</statement>
