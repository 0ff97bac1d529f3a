<url>
  <video:title>&product; one</video:title>
</url>
