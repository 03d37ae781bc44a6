EESchema Schematic File Version 4
$Sheet
S 100 100 500 500
F0 "Left" 50
F1 "channel one.sch" 50
$EndSheet
$EndSCHEMATC
