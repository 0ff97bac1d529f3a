<url>
  <video:title>&product; two</video:title>
  <image:loc k="&host;"/>
</url>
