<svg xmlns="http://www.w3.org/2000/svg" viewBox="0,0 10.0 10">
  <rect width="4.0px" transform="scale(2.0,1)"/>
  <text>one <tspan>two</tspan></text>
</svg>
