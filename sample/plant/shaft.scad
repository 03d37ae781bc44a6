use <bolt.scad>

// The output shaft, along Z, with a flange that four bolts hold to the driven machine.
module shaft() {
  diameter = 30;
  cylinder(d = diameter, h = 160, $fn = 64);
  translate([0, 0, 150]) cylinder(d = 90, h = 10, $fn = 64);
  for (angle = [0 : 90 : 270]) rotate(angle) translate([33, 0, 160]) bolt();
}

shaft();
