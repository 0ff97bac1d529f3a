<html xmlns="http://www.w3.org/1999/xhtml">
  <body>
    <p>Click <b>this </b>one: <button> Go </button> now</p>
  </body>
</html>
