<resources>
  <string name="b">B</string>
  <!-- @deprecated -->
  <string name="a">A</string>
</resources>
