# shellcheck shell=bash disable=SC2154
# The project "town". Sourced by create, which has the variables and the helpers.

# A grid of streets with blocks of 100 m, as CSV.
draw_roads() {
  local row block x y
  echo 'wkt,name,lanes'
  for row in {0..9}; do
    for block in {0..8}; do
      x=$((1748000 + block * 100)) y=$((5427000 + row * 100))
      echo "\"LINESTRING ($x $y,$((x + 100)) $y)\",Street $((row + 1)),$((row % 3 ? 2 : 4))"
      x=$((1748000 + row * 100)) y=$((5427000 + block * 100))
      echo "\"LINESTRING ($x $y,$x $((y + 100)))\",Avenue $((row + 1)),$((row % 3 ? 2 : 4))"
    done
  done
}

# begin_area USER TITLE W,S,E,N PERMITS begins a transaction that holds an area, and prints its id.
begin_area() {
  api "$1" town/transactions -d "{\"kind\": \"user\", \"title\": \"$2\", \"checkout\":
    [{\"object\": \"$roads\", \"bbox\": [$3], \"mode\": \"derive\", \"permits\": [$4]}]}" | first id
}

# The id of the road that runs through X Y.
road_at() {
  api lead "town/workspaces/public/objects/$roads/layers/roads/features?bbox=$1,$2,$(($1 + 1)),$(($2 + 1))" | first id
}

# These three print an operation on a feature.
widen() { echo "{\"op\": \"update\", \"id\": $(road_at "$1" "$2"), \"properties\": {\"lanes\": $3}}"; }
close_road() { echo "{\"op\": \"delete\", \"id\": $(road_at "$1" "$2")}"; }
build_road() {
  echo "{\"op\": \"insert\", \"properties\": {\"name\": \"$1\", \"lanes\": 1},
    \"geometry\": {\"type\": \"LineString\", \"coordinates\": [$2]}}"
}

# change_roads USER TRANSACTION OPERATION...
change_roads() {
  local IFS=,
  api "$1" "town/workspaces/$2/objects/$roads/layers/roads/features" -d "{\"operations\": [${*:3}]}"
}

publish_roadworks() {
  local work
  work=$(begin_area bruno "Roadworks in the centre" 1748150,5427150,1748850,5427850 '')
  change_roads bruno "$work" "$(widen 1748350 5427400 4)" "$(widen 1748450 5427400 4)" "$(widen 1748550 5427400 4)" \
    "$(close_road 1748700 5427250)" "$(close_road 1748250 5427700)" \
    "$(build_road "Market Way" '[1748200, 5427500], [1748320, 5427560], [1748400, 5427700]')" \
    "$(build_road "Station Road" '[1748500, 5427200], [1748600, 5427300]')"
  api bruno "town/transactions/$work/commit" -d '{"message": "Widen Street 5, and open Market Way"}'
}

create_town() {
  local user roads work folder=$sample/work/carla-town
  admin project add town
  admin member set town lead lead
  for user in ana bruno carla; do admin member set town "$user" designer; done
  draw_roads >"$sample/roads.csv"
  with_token "$sample/carla.token" clone town "$folder"
  carla() { (cd "$folder" && with_token "$sample/carla.token" "$@"); }
  carla layer import "$sample/roads.csv" --as roads.gpkg --wkt wkt --crs EPSG:2193
  carla commit -m "Survey of the streets"
  roads=$(object_at lead town public roads.gpkg)
  publish_roadworks

  work=$(carla begin --title "Cycle lanes" --json | first id)
  carla checkout roads.gpkg --bbox 1747950,5426950,1748350,5427350 --permit copy,lend
  change_roads carla "$work" "$(widen 1748150 5427100 3)" \
    "$(build_road "River Cycleway" '[1748000, 5427000], [1748140, 5427180], [1748300, 5427300]')"
  carla update

  work=$(begin_area ana "Harbour quarter" 1748550,5427550,1748950,5427950 '"copy"')
  change_roads ana "$work" "$(widen 1748750 5427800 4)" "$(close_road 1748800 5427650)" \
    "$(build_road "Harbour Crescent" '[1748600, 5427900], [1748740, 5427740], [1748900, 5427700]')"
}
