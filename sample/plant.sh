# shellcheck shell=bash disable=SC2154
# The project "plant". Sourced by create, which has the variables and the helpers.

# edit USER SED_SCRIPT FILE...
edit() { (cd "$sample/work/$1" && sed -i "$2" "${@:3}"); }

# The id of the active transaction that the user $1 began last.
transaction_of() { api "$1" "plant/transactions?state=active&owner=$1" | grep -o '"id":"t[0-9]*"' | tail -n 1 | first id; }

# describe TRANSACTION PATH NUMBER MATERIAL KILOGRAMS SUPPLIER adds to what the client recorded of a part.
describe() {
  local part recorded
  part=plant/workspaces/$1/objects/$(object_at lead plant "$1" "$2")
  recorded=$(api lead "$part" | sed 's/.*"attributes":{//; s/},"components":\[\],"content".*//')
  api lead "$part" -X PATCH -d "{\"attributes\": {${recorded:+$recorded,} \"number\": \"$3\",
    \"material\": \"$4\", \"mass_kg\": $5, \"supplier\": {\"name\": \"$6\"}}}"
}

# The files in plant/ are the newest versions, so the first are made by taking the revisions back.
publish_design() {
  local transaction
  cp -R "$here"/plant/. "$sample/work/lead"
  edit lead 's/62\.25/54.25/g; s/16\.25/12.25/g' parts/flange.step docs/flange.svg
  edit lead 's/25 Nm/20 Nm/; /guard/d' docs/manual.md
  as lead add .
  transaction=$(transaction_of lead)
  describe "$transaction" parts/bolt.step P-1008 steel 0.02 "Ferro Norte"
  describe "$transaction" parts/housing.step P-1100 "cast iron" 15.1 "Vale Foundry"
  describe "$transaction" parts/spindle.step P-1210 "hardened steel" 1.4 "Ferro Norte"
  describe "$transaction" parts/casing.step P-2010 bronze 9.6 "Vale Foundry"
  describe "$transaction" parts/flange.step P-2040 steel 1.7 "Ferro Norte"
  describe "$transaction" parts/valve-body.step P-2050 bronze 3.9 "Vale Foundry"
  as lead commit -m "First design of the gearbox, the pump and the valve"
}

# The valve stays with the second flange, and so does the mesh, whose link is thereby stale.
revise_design() {
  as carla update
  as carla checkout valve.step docs/flange.svg
  edit carla 's/12\.25/16.25/g' parts/flange.step docs/flange.svg
  as carla save
  as carla use valve.step parts/flange.step --pin 2
  as carla link parts/flange.step meshes/flange.obj
  as carla commit -m "Match the flange's bore to the valve"

  as ana update
  as ana checkout parts/flange.step docs
  cp "$here/plant/parts/flange.step" "$sample/work/ana/parts"
  cp "$here"/plant/docs/* "$sample/work/ana/docs"
  as ana commit -m "Widen the flange for a larger seal"
}

begin_groups() {
  as lead group begin --title Plant
  as lead group begin --in Plant --title Mechanical --member ana --member bruno
  as lead group begin --in Plant --title Piping --member carla --member diego
}

begin_work() {
  as ana begin --in Mechanical --title "Stronger shaft"
  as ana checkout shaft.step --permit copy,lend
  edit ana 's/15\.25/17.25/' parts/spindle.step
  as ana save

  as carla begin --in Piping --title "Wider outlet"
  as carla checkout pump.step parts/casing.step --self
  edit carla 's/18\.25/21.25/' parts/casing.step
  as carla save

  as bruno begin --in Mechanical --title "Safety colour"
  as bruno checkout meshes/guard.gltf
  edit bruno 's/0\.9, 0\.5/0.9, 0.8/' meshes/guard.gltf
  as bruno commit -m "Paint the guard yellow"
}

# queue USER PATH. The client would wait until it is granted.
queue() {
  api "$1" "plant/transactions/$(transaction_of "$1")/checkout" -d \
    "{\"wait\": true, \"items\": [{\"object\": \"$(object_at "$1" plant public "$2")\", \"mode\": \"derive\"}]}"
}

# Leaves work to recover, someone waiting, and one of each kind of entry in the lead's inbox.
cooperate() {
  as lead begin --title "Thinner valve stem"
  as lead checkout parts/valve-body.step
  edit lead 's/,9\.)/,7.)/' parts/valve-body.step
  as lead save
  as lead abort --reason "The stem would bend"

  as diego begin --in Piping --title "Imperial units"
  as diego checkout docs/manual.md
  edit diego 's/25 Nm/18 lb ft/' docs/manual.md
  as diego save
  as lead begin --title "Manual for release 2"
  queue lead docs/manual.md
  as diego abort --reason "The customer works in metric"
  as lead checkout docs/manual.md --permit copy,lend
  edit lead '$a 7. Check the oil after 50 hours.' docs/manual.md
  as lead save

  as diego begin --in Piping --title "Pump review"
  as diego borrow docs/manual.md --for 2700
  refused diego take parts/spindle.step
  queue diego parts/casing.step
  refused carla borrow shaft.step
}

create_plant() {
  local user
  for user in lead ana bruno carla diego; do clone "$user"; done
  publish_design
  revise_design
  begin_groups
  begin_work
  cooperate
}
