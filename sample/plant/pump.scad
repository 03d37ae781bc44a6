use <bolt.scad>

// A centrifugal pump's casing with its outlet, and the six bolts of its cover.
outlet = 40;
cylinder(d = 160, h = 50, $fn = 96);
translate([55, 0, 25]) rotate([-90, 0, 0]) cylinder(d = outlet, h = 120, $fn = 48);
for (angle = [0 : 60 : 300]) rotate(angle) translate([68, 0, 50]) bolt();
