function mpc = simulated_grid
% A made-up grid of eight buses for the demo. Cheap power in the west reaches the city at bus 5
% over lines that fill up in the morning and evening peaks.
mpc.version = '2';
mpc.baseMVA = 100;

%  bus type  Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
     1    3   0  0  0  0    1  1  0    230    1  1.1  0.9;
     2    2   0  0  0  0    1  1  0    230    1  1.1  0.9;
     3    1 150  0  0  0    1  1  0    230    1  1.1  0.9;
     4    2  40  0  0  0    1  1  0    230    1  1.1  0.9;
     5    1 260  0  0  0    1  1  0    230    1  1.1  0.9;
     6    1 130  0  0  0    1  1  0    230    1  1.1  0.9;
     7    2   0  0  0  0    1  1  0    230    1  1.1  0.9;
     8    2  90  0  0  0    1  1  0    230    1  1.1  0.9;
];

%  bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
     1  0  0    0    0  1   100      1  340   20;
     2  0  0    0    0  1   100      1  240    0;
     4  0  0    0    0  1   100      1  140    0;
     7  0  0    0    0  1   100      1  220    0;
     8  0  0    0    0  1   100      1  180    0;
];

% from to r    x b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
     1  2 0 0.06 0   250     0     0     0     0      1   -360    360;
     1  3 0 0.07 0   180     0     0     0     0      1   -360    360;
     1  5 0 0.10 0   125     0     0     0     0      1   -360    360;
     2  4 0 0.09 0   120     0     0     0     0      1   -360    360;
     3  5 0 0.08 0   160     0     0     0     0      1   -360    360;
     3  6 0 0.11 0   160     0     0     0     0      1   -360    360;
     4  5 0 0.07 0   140     0     0     0     0      1   -360    360;
     5  7 0 0.05 0   260     0     0     0     0      1   -360    360;
     6  8 0 0.08 0   200     0     0     0     0      1   -360    360;
     7  8 0 0.06 0   220     0     0     0     0      1   -360    360;
];

% model startup shutdown n    c2 c1 c0
mpc.gencost = [
      2       0        0 3 0.012 16  0;
      2       0        0 3 0.020 21  0;
      2       0        0 3 0.035 25  0;
      2       0        0 3 0.040 34  0;
      2       0        0 3 0.055 38  0;
];
