<?xml version="1.0" encoding="UTF-8"?>
<catalog>
  <!-- Prices are in euros. -->
  <product group="garden" id="p1">
    <name>Copper watering can</name>
    <price>18.50</price>
  </product>
  <product id="p2" group="camping"><name>Cast iron pan</name><price>42.00</price></product>
  <product id="p3" group="kitchen">
    <name>Bread knife</name>
    <price>24.90</price>
  </product>
</catalog>
