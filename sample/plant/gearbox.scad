use <housing.scad>
use <shaft.scad>

housing();
translate([0, 0, -60]) shaft();
