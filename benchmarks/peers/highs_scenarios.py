"""Solves the scenario part of a shift as one linear program with HiGHS, through SciPy.

    highs_scenarios.py PROBLEM.json

The file has a horizon, prices of waiting and overtime, and scenarios. Prints the cost, and the milliseconds of the
faster of HiGHS's dual simplex and interior-point methods; building the matrices is not counted.
"""
import json
import sys
import time

import numpy as np
from scipy import optimize, sparse

with open(sys.argv[1], encoding="utf-8") as file:
    problem = json.load(file)
work = np.array(problem["scenarios"])
days, n = work.shape

# The slots come first, and then each day's waits: wait[i+1] >= wait[i] + work[i] - slot[i].
carried = sparse.eye(n, k=-1) - sparse.eye(n)
rows = sparse.hstack([sparse.vstack([-sparse.eye(n)] * days), sparse.kron(sparse.eye(days), carried)]).tocsc()
total = sparse.csc_matrix(np.concatenate([np.ones(n), np.zeros(days * n)]))
prices = np.append(np.full(n - 1, problem["waiting"]), problem["overtime"]) / days
costs = np.concatenate([np.zeros(n), np.tile(prices, days)])

fastest = float("inf")
for method in ["highs-ds", "highs-ipm"] * 2:
    began = time.perf_counter()
    result = optimize.linprog(costs, rows, -work.ravel(), total, [problem["horizon"]], method=method)
    fastest = min(fastest, time.perf_counter() - began)
print("objective", result.fun)
print("millis", 1000 * fastest)
