// The gearbox's casing: a hollow box with a bore for the shaft.
module housing() {
  wall = 10;
  difference() {
    cube([140, 140, 100], center = true);
    cube([140 - 2 * wall, 140 - 2 * wall, 100 - 2 * wall], center = true);
    cylinder(d = 40, h = 102, center = true, $fn = 64);
  }
}

housing();
