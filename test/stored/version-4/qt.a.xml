<TS version="2.1">
  <context>
    <name>Main</name>
    <message id="two"><source>Open</source><translation>Offen</translation></message>
    <message id="one"><source>Open</source><translation>Auf</translation></message>
  </context>
</TS>
