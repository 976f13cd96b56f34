# The files that the baseline's commands read, written to the current folder. All are synthetic.
cp -r "$SOURCE"/examples/* .
cp "$SOURCE/tests/cli/version1/material.json" every-key.json
table() { printf '%s\n' "${@:2}" >"$1"; }
table short.csv 'time (s),stress (MPa)' 0,0 1,350 2,-150 3,200 4,-50 5,300 6,-280 7,20
table strain.csv 'strain (%)' 0 0.5 -0.2 0.3 -0.1 0.4 -0.45
table strain-blocks.csv 'strain amplitude (%),R,cycles' 0.5,-1,10 0.2,0,1000
table tensors.csv 'sxx (MPa),syy (MPa),szz (MPa),sxy (MPa),syz (MPa),szx (MPa)' \
  250,40,-10,60,15,-30 -120,80,20,-110,-25,10 60,-90,5,130,40,35 -200,-30,0,-20,10,-45 180,10,-25,90,-35,20
table tube.csv 'exx (%),gamma_xy (%)' 0.3,0 0,0.5 -0.3,0 0,-0.5
table nodes.csv 'step,node,x,y,z,sxx (MPa),syy (MPa),szz (MPa),sxy (MPa),syz (MPa),szx (MPa)' \
  1,1,0,0,0,260,30,0,10,0,5 1,2,1,0,0,120,10,5,0,0,0 1,3,2,0,0,20,0,0,5,0,0 1,4,3,0,0,-180,-40,0,25,10,0 \
  2,1,0,0,0,10,0,0,120,5,0 2,2,1,0,0,0,15,0,60,0,10 2,3,2,0,0,0,0,0,10,0,0 2,4,3,0,0,30,0,0,-90,0,20
table loads.csv 'time (s),a,b' 0,1,0 1,0.2,1 2,-0.9,0.1 3,0.1,-1 4,0.6,0.5 5,-0.3,0.2
table torsion-tests.csv control,axial_amp,axial_mean,shear_amp,shear_mean,phase,cycles,runout \
  stress,400,0,250,10,90,150000,0 stress,0,0,380,0,0,1e7,1 stress,600,0,0,0,0,2e4,0 stress,450,50,260,0,0,4e4,0
