// A hexagon bolt, M8 x 30, with the underside of its head at the origin. Lengths are in millimetres.
module bolt() {
  diameter = 8;
  length = 30;
  cylinder(d = 15, h = 5.3, $fn = 6);
  translate([0, 0, -length]) cylinder(d = diameter, h = length + 1, $fn = 32);
}

bolt();
