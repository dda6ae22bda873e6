"""Solves a dispatch-day problem as one linear program with HiGHS, through SciPy.

    highs_day.py PROBLEM.json CASE.m

Prints the cost and the milliseconds that HiGHS took; building the matrices is not counted. It covers what the
benchmark's problems use: linear or piecewise-linear costs, one island, and errors that all intervals share.
"""
import json
import re
import sys
import time

import numpy as np
from scipy import optimize, sparse, stats


def table(text, name):
    body = re.search(r"mpc\.%s\s*=\s*\[(.*?)\]" % name, re.sub(r"%.*", "", text), re.S).group(1)
    return np.array([[float(word) for word in row.split()] for row in body.split(";") if row.strip()])


class Program:
    def __init__(self):
        self.bounds, self.costs, self.constant = [], [], 0.0
        self.rows = {"eq": ([], [], [], []), "ub": ([], [], [], [])}

    def variable(self, least=0.0, most=None, cost=0.0):
        self.bounds.append((least, most))
        self.costs.append(cost)
        return len(self.costs) - 1

    def row(self, kind, terms, side):
        rows, columns, values, sides = self.rows[kind]
        for column, value in terms:
            rows.append(len(sides))
            columns.append(column)
            values.append(value)
        sides.append(side)

    def solve(self):
        given = {}
        for kind, (rows, columns, values, sides) in self.rows.items():
            given["A_" + kind] = sparse.csr_matrix((values, (rows, columns)), shape=(len(sides), len(self.costs)))
            given["b_" + kind] = sides
        began = time.perf_counter()
        result = optimize.linprog(self.costs, bounds=self.bounds, method="highs", **given)
        if not result.success:
            sys.exit("HiGHS found no optimum: " + result.message)
        return result.fun + self.constant, time.perf_counter() - began


class Day:
    def __init__(self, problem, text):
        self.problem, self.program = problem, Program()
        self.bus, self.gen, branch, self.gencost = (table(text, name) for name in ("bus", "gen", "branch", "gencost"))
        self.branch = branch[branch[:, 10] > 0]
        self.at = {int(number): place for place, number in enumerate(self.bus[:, 0])}
        self.ends = [(self.at[int(line[0])], self.at[int(line[1])]) for line in self.branch]
        self.susceptance = 1 / (self.branch[:, 3] * np.where(self.branch[:, 8] == 0, 1, self.branch[:, 8]))
        self.wind, self.loads = problem.get("wind", []), problem.get("loads", [])
        self.hours = problem.get("minutes", 60) / 60
        self.penalty = {"unserved": 5000, "reserve": 500, "outage": 1000, **problem.get("penalties", {})}
        self.ramp = {unit["index"] - 1: unit["rampPerMinute"] for unit in problem.get("units", [])}
        self.forecast_flows, before = [], {}
        for interval in problem["intervals"]:
            before = self.add_interval(interval, before)

    def priced(self, price):
        return self.program.variable(cost=self.hours * price)

    def add_unit(self, g, most):
        least, reserve = min(self.gen[g, 9], most), self.ramp.get(g, np.inf) * self.problem.get("reserveMinutes", 60)
        price = self.hours * self.problem.get("reserveCost", 10)
        output = self.program.variable(least, most)
        up, down = (self.program.variable(0, min(reserve, most - least), price) for _ in range(2))
        self.program.row("ub", [(output, 1), (up, 1)], most)
        self.program.row("ub", [(output, -1), (down, 1)], -least)
        row = self.gencost[g]
        if row[0] == 2:
            self.program.costs[output] = self.hours * row[2 + int(row[3])]
            self.program.constant += self.hours * row[3 + int(row[3])]
        else:
            cost, points = self.program.variable(None, None, self.hours), row[4 : 4 + 2 * int(row[3])].reshape(-1, 2)
            for (mw, paid), (next_mw, next_paid) in zip(points, points[1:]):
                slope = (next_paid - paid) / (next_mw - mw)
                self.program.row("ub", [(output, slope), (cost, -1)], slope * mw - paid)
        return output, up, down

    def add_interval(self, interval, before):
        available = interval.get("available", {})
        on = [g for g in range(len(self.gen)) if self.gen[g, 7] > 0 and g + 1 not in interval.get("offline", [])]
        units = {g: self.add_unit(g, available.get(str(g + 1), self.gen[g, 8])) for g in on}
        forecast = np.array([interval["values"][point["id"]] for point in self.wind + self.loads])
        outputs = {g: unit[0] for g, unit in units.items()}
        self.forecast_flows.append(self.add_state(interval, forecast, outputs, "unserved"))
        for short in (True, False):
            moved = {g: self.program.variable(*self.program.bounds[outputs[g]]) for g in on}
            for g, (output, up, down) in units.items():
                self.program.row("ub", [(moved[g], 1), (output, -1), (up, -1)], 0)
                self.program.row("ub", [(moved[g], -1), (output, 1), (down, -1)], 0)
            self.add_state(interval, self.state_values(forecast, short), moved, "reserve")
        for g in outputs.keys() & before.keys() & self.ramp.keys():
            past = self.priced(self.penalty["unserved"])
            for sign in (1, -1):
                terms = [(outputs[g], sign), (before[g], -sign), (past, -1)]
                self.program.row("ub", terms, self.ramp[g] * 60 * self.hours)
        if self.problem.get("contingencies", {}).get("units"):
            lacking, total = self.priced(self.penalty["reserve"]), self.program.variable()
            self.program.row("eq", [(total, -1)] + [(unit[1], 1) for unit in units.values()], 0)
            for output, up, _ in units.values():
                self.program.row("ub", [(output, 1), (up, 1), (total, -1), (lacking, -1)], 0)
        return outputs

    def state_values(self, forecast, short):
        errors, risk = self.problem["errors"], self.problem.get("risk", 0.05)
        margins = {"gaussian": stats.norm.isf(risk), "unimodal": (4 / 9 / risk - 1) ** 0.5, "moments": (1 / risk - 1) ** 0.5}
        k, centre = margins[self.problem["model"]["type"]], forecast + errors["mean"]
        farms = [-1 if short else 0 if farm.get("curtailable") else 1 for farm in self.wind]
        sign = np.array(farms + [1 if short else -1] * len(self.loads))
        least = [0] * len(self.wind) + [-np.inf] * len(self.loads)
        most = [farm["capacity"] for farm in self.wind] + [np.inf] * len(self.loads)
        pull = np.array(errors["covariance"]) @ sign
        sd, near, far = (sign @ pull) ** 0.5, 0, 4 * k

        def values(t):
            return np.clip(centre + (t * pull / sd if sd else 0), least, most)

        for _ in range(60):
            middle = (near + far) / 2
            near, far = (near, middle) if sign @ (values(middle) - centre) >= k * sd else (middle, far)
        return values(far)

    def add_state(self, interval, values, outputs, penalty):
        demand = self.bus[:, 2] * interval.get("loadScale", 1)
        for load, mw in zip(self.loads, values[len(self.wind) :]):
            own = self.bus[:, 6] == load["area"]
            demand[own] = mw * self.bus[own, 2] / self.bus[own, 2].sum()
        terms = [[(self.priced(self.penalty[penalty]), sign) for sign in (1, -1)] for _ in self.bus]
        for g, output in outputs.items():
            terms[self.at[int(self.gen[g, 0])]].append((output, 1))
        for farm, mw in zip(self.wind, values):
            terms[self.at[farm["bus"]]].append((self.program.variable(0 if farm.get("curtailable") else mw, mw), 1))
        # Angles are in hundredths of a radian. Their bounds never bind, but HiGHS is slower or fails without them.
        angles = [self.program.variable(0, 0)] + [self.program.variable(-1000, 1000) for _ in self.bus[1:]]
        flows = [self.program.variable(-(line[5] or np.inf), line[5] or np.inf) for line in self.branch]
        for flow, (start, end), line, b in zip(flows, self.ends, self.branch, self.susceptance):
            self.program.row("eq", [(flow, -1), (angles[start], b), (angles[end], -b)], 100 * b * np.radians(line[9]))
            terms[start].append((flow, -1))
            terms[end].append((flow, 1))
        for own, mw in zip(terms, demand + self.bus[:, 4]):
            self.program.row("eq", own, mw)
        return flows

    def add_line_outages(self):
        incidence = np.zeros((len(self.ends), len(self.bus)))
        for line, (start, end) in enumerate(self.ends):
            incidence[line, [start, end]] = 1, -1
        weighted = self.susceptance[:, None] * incidence
        transfer = weighted @ np.linalg.pinv(incidence.T @ weighted) @ incidence.T
        lost = [line for line in range(len(self.ends)) if transfer[line, line] < 1 - 1e-8]
        for flows in self.forecast_flows:
            for line, row in enumerate(self.branch):
                excess, rating = self.priced(self.penalty["outage"]), row[6] or row[5]
                for gone in lost:
                    part = transfer[line, gone] / (1 - transfer[gone, gone])
                    # Rows that the lines' own ratings already imply are left out.
                    if gone != line and row[5] + abs(part) * self.branch[gone, 5] > rating + 1e-6:
                        for sign in (1, -1):
                            terms = [(flows[line], sign), (flows[gone], sign * part), (excess, -1)]
                            self.program.row("ub", terms, rating)


def main():
    with open(sys.argv[1]) as problem_file, open(sys.argv[2]) as case_file:
        problem = json.load(problem_file)
        day = Day(problem, case_file.read())
    if problem.get("contingencies", {}).get("lines"):
        day.add_line_outages()
    objective, seconds = day.program.solve()
    print("cost", objective)
    print("millis", 1000 * seconds)


if __name__ == "__main__":
    main()
