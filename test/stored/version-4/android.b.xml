<resources>
  <string name="b">B</string>
  <!-- @deprecated -->
  <string name="a">a</string>
</resources>
