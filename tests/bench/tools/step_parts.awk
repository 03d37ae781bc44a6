# Writes `count` STEP AP214 parts into nested folders below `root`, the same ones for the same `seed`. Each is a solid:
# a prism over an irregular polygon. Most are small and a few are large; the mean is 10 kB.

function entity(text) {
  print "#" (++last) "=" text ";" >file
  return "#" last
}

function triple(type, a, b, c) { return entity(sprintf("%s('',(%.9f,%.9f,%.9f))", type, a, b, c)) }
function direction(a, b, c,    size) {
  size = sqrt(a * a + b * b + c * c)
  return triple("DIRECTION", a / size, b / size, c / size)
}

function edge(from, to,    way) {
  way = entity("VECTOR(''," direction(x[to] - x[from], y[to] - y[from], z[to] - z[from]) ",1.)")
  return entity("EDGE_CURVE(''," vertex[from] "," vertex[to] "," entity("LINE(''," point[from] "," way ")") ",.T.)")
}

function along(curve, sense) { return entity("ORIENTED_EDGE('',*,*," curve ",." sense ".)") }

function face(edges, origin, normal, reference,    bound, plane) {
  bound = entity("FACE_OUTER_BOUND(''," entity("EDGE_LOOP('',(" edges "))") ",.T.)")
  plane = entity("PLANE(''," entity("AXIS2_PLACEMENT_3D(''," origin "," normal "," reference ")") ")")
  return entity("ADVANCED_FACE('',(" bound ")," plane ",.T.)")
}

# Corners 0 to sides - 1 are the bottom's, anticlockwise, and the top's follow.
function corners(sides,    radius, height, i, angle, reach) {
  radius = 5 + 200 * rand()
  height = 1 + 80 * rand()
  for (i = 0; i < sides; ++i) {
    angle = 6.283185307 * (i + 0.4 * rand()) / sides
    reach = radius * (0.7 + 0.3 * rand())
    x[i] = x[i + sides] = reach * cos(angle)
    y[i] = y[i + sides] = reach * sin(angle)
    z[i] = 0
    z[i + sides] = height
  }
  for (i = 0; i < 2 * sides; ++i) {
    point[i] = triple("CARTESIAN_POINT", x[i], y[i], z[i])
    vertex[i] = entity("VERTEX_POINT(''," point[i] ")")
  }
}

function prism(sides,    i, j, low, high, upright, up, east, bottom, top, faces) {
  corners(sides)
  up = direction(0, 0, 1)
  east = direction(1, 0, 0)
  for (i = 0; i < sides; ++i) {
    low[i] = edge(i, (i + 1) % sides)
    high[i] = edge(i + sides, (i + 1) % sides + sides)
    upright[i] = edge(i, i + sides)
  }
  for (i = 0; i < sides; ++i) {
    j = (i + 1) % sides
    faces = faces face(along(low[i], "T") "," along(upright[j], "T") "," along(high[i], "F") "," along(upright[i], "F"),
                       point[i], direction(y[j] - y[i], x[i] - x[j], 0), up) ","
    bottom = along(low[i], "F") (i ? "," : "") bottom
    top = top (i ? "," : "") along(high[i], "T")
  }
  faces = faces face(bottom, point[0], direction(0, 0, -1), east) "," face(top, point[sides], up, east)
  return entity("MANIFOLD_SOLID_BREP(''," entity("CLOSED_SHELL('',(" faces "))") ")")
}

function product(name,    context, item, version, stage) {
  context = entity("APPLICATION_CONTEXT('automotive design')")
  item = entity("PRODUCT('" name "','" name "','',(" entity("PRODUCT_CONTEXT(''," context ",'mechanical')") "))")
  version = entity("PRODUCT_DEFINITION_FORMATION('',''," item ")")
  stage = entity("PRODUCT_DEFINITION_CONTEXT('part definition'," context ",'design')")
  return entity("PRODUCT_DEFINITION_SHAPE('',''," entity("PRODUCT_DEFINITION('design',''," version "," stage ")") ")")
}

function space(    units) {
  units = entity("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
  units = units "," entity("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
  return entity("(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((" units "))REPRESENTATION_CONTEXT('',''))")
}

function part(folder, name, sides,    shape, solid) {
  file = folder "/" name ".step"
  last = 0
  print "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');" >file
  print "FILE_NAME('" name ".step','2026-01-01T00:00:00',(''),(''),'','','');" >file
  print "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;" >file
  shape = product(name)
  solid = entity("ADVANCED_BREP_SHAPE_REPRESENTATION('',(" prism(sides) ")," space() ")")
  entity("SHAPE_DEFINITION_REPRESENTATION(" shape "," solid ")")
  print "ENDSEC;\nEND-ISO-10303-21;" >file
  close(file)
}

BEGIN {
  srand(seed)
  kinds = split("bracket plate spacer flange cover rib shim gusset", kind)
  for (number = 0; number < count; ++number) {
    folder = sprintf("%s/unit-%02d/assembly-%02d", root, number / 1000, number % 1000 / 50)
    if (number % 50 == 0) system("mkdir -p '" folder "'")
    part(folder, sprintf("%s-%05d", kind[1 + int(kinds * rand())], number), 3 + int(-5.33 * log(1 - rand())))
  }
}
