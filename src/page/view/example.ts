export const EXAMPLE = [
  `<order id="7" status="open">
  <customer>Garden shop</customer>
  <item sku="twine" quantity="2"/>
  <item sku="seeds" quantity="10"/>
  <item sku="trowel" quantity="1"/>
  <note>Leave it at the front door.</note>
</order>
`,
  `<order status="paid" id="7">
  <customer>Garden shop</customer>
  <item quantity="12" sku="seeds"></item>
  <item sku="trowel" quantity="1"/>
  <item sku="twine" quantity="2"/>
  <!-- changed by phone -->
  <note>Leave it at the back door.</note>
</order>
`,
];
