function mpc = valley
% A made-up four-bus grid: hydro at 1 and gas at 2 feed a town at 3 and a smelter at 4.
mpc.version = '2';
mpc.baseMVA = 100;

%  bus type  Pd  Qd Gs Bs area Vm Va  kV zone Vmax Vmin
mpc.bus = [
    1   3     0   0  0  0   1   1  0 230   1   1.1  0.9;
    2   2     0   0  0  0   1   1  0 230   1   1.1  0.9;
    3   1   220   0  0  0   1   1  0 230   1   1.1  0.9;
    4   1   120   0  0  0   1   1  0 230   1   1.1  0.9;
];

%  bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
    1   0  0   0    0   1  100    1    260   20;
    2   0  0   0    0   1  100    1    260   20;
];

%  from to r   x   b rateA rateB rateC tap shift status
mpc.branch = [
    1   2  0 0.10  0  150    0     0    0    0     1;
    1   3  0 0.08  0  130    0     0    0    0     1;
    2   4  0 0.06  0  200    0     0    0    0     1;
    3   4  0 0.12  0  150    0     0    0    0     1;
];

%  model startup shutdown n  c2    c1  c0
mpc.gencost = [
    2      0       0      3  0.01  12   0;
    2      0       0      3  0.04  35   0;
];
