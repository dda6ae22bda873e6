Network:
  description: "A grid's case, its uncertain points and its rules. Its identity is grid."
  type: object
  required: [grid, matpower]
  properties:
    grid: {$ref: "#/components/schemas/Id"}
    matpower: {type: string, description: The text of a MATPOWER case.}
    wind:
      description: Wind and solar farms.
      type: array
      items:
        type: object
        required: [id, bus]
        properties:
          id: {$ref: "#/components/schemas/Id"}
          bus: {type: integer}
          capacity: {type: number, minimum: 0}
          curtailable: {type: boolean}
    loads:
      description: Each has a bus or an area.
      type: array
      items:
        type: object
        required: [id]
        properties:
          id: {$ref: "#/components/schemas/Id"}
          bus: {type: integer}
          area: {type: integer}
          flexible:
            type: object
            required: [reserveCost]
            properties:
              reserveCost: {type: number, minimum: 0}
    lineLimits:
      type: array
      items:
        type: object
        required: [from, to, mw]
        properties:
          from: {type: integer}
          to: {type: integer}
          mw: {type: number, minimum: 0, description: It is 0 for no limit.}
    reserveCost: {type: number, minimum: 0}
    risk: {type: number, minimum: 0, maximum: 1}
    model: {$ref: "#/components/schemas/GridModel"}
    recourse: {type: string, enum: [redispatch, shares]}
    units:
      type: array
      items:
        type: object
        required: [index]
        properties:
          index: {type: integer, description: "The row of mpc.gen, from 1."}
          rampPerMinute: {type: number, minimum: 0}
          reserveCost: {type: number, minimum: 0}
    reserveMinutes: {type: number, minimum: 0}
    contingencies:
      type: object
      properties:
        lines: {anyOf: [{type: boolean}, {type: array, items: {type: integer}}], description: "All, or rows of mpc.branch."}
        units: {type: boolean}
    penalties:
      description: Per MWh.
      type: object
      properties:
        unserved: {type: number, minimum: 0}
        reserve: {type: number, minimum: 0}
        outage: {type: number, minimum: 0}
    updatedAt: {$ref: "#/components/schemas/UpdatedAt"}
GridModel:
  description: What sets the margin for forecast errors.
  type: object
  properties:
    type: {type: string, enum: [calibrated, moments, unimodal, gaussian, scenarios]}
    gamma1: {type: number, minimum: 0}
    gamma2: {type: number, minimum: 0}
Forecast:
  description: The forecast for one interval. Its identity is grid and start.
  type: object
  required: [grid, start, end, values]
  properties:
    grid: {$ref: "#/components/schemas/Id"}
    start: {type: string, format: date-time}
    end: {type: string, format: date-time}
    values: {type: object, additionalProperties: {type: number}, description: MW by point.}
    offline: {type: array, items: {type: integer}, description: The rows of mpc.gen that are off.}
    loadScale: {type: number, minimum: 0}
    available: {type: object, additionalProperties: {type: number, minimum: 0}, description: "The most MW that a unit can give, by row of mpc.gen."}
    updatedAt: {$ref: "#/components/schemas/UpdatedAt"}
Measurement:
  description: "One reading. Its identity is grid, point and time."
  type: object
  required: [grid, point, time]
  properties:
    grid: {$ref: "#/components/schemas/Id"}
    point: {$ref: "#/components/schemas/Id"}
    time: {type: string, format: date-time}
    mw: {type: number, description: Needed unless the quality is bad.}
    quality: {type: string, description: "Only good, the default, counts."}
    updatedAt: {$ref: "#/components/schemas/UpdatedAt"}
GridEstimate:
  description: "What has been learned of a grid's forecast errors, in MW. The lists follow points."
  type: object
  required: [grid, intervals, points, counts, mean, covariance, ambiguity, setAside, setAsideByPoint]
  properties:
    grid: {type: string}
    intervals: {type: integer}
    points: {type: array, items: {type: string}}
    counts: {type: array, items: {type: integer}}
    mean: {type: array, items: {type: number}}
    covariance: {type: array, items: {type: array, items: {type: number}}}
    ambiguity: {$ref: "#/components/schemas/Ambiguity"}
    setAside: {type: integer}
    setAsideByPoint:
      type: array
      items:
        type: object
        required: [point, reason, intervals, lastDay]
        properties:
          point: {type: string}
          reason: {type: string, enum: [outlier, frozen]}
          intervals: {type: integer}
          lastDay: {type: string, format: date}
    message: {type: string}
Band:
  description: "The range of the surplus, which is the farms' errors less the loads', that a plan is made for, in MW."
  type: object
  required: [low, high]
  properties:
    low: {type: number}
    high: {type: number}
Dispatch:
  description: "The outputs and reserves of one interval, in MW."
  type: object
  required: [grid, start, end, revision, reason, publishedAt, status, risk, restsOnPrior, totals, generators, loads, lines, prices, solve]
  properties:
    grid: {type: string}
    start: {type: string, format: date-time}
    end: {type: string, format: date-time}
    revision: {type: integer, description: "Starts at 1, and rises by 1."}
    reason: {type: string, description: Why this revision was published.}
    publishedAt: {type: string, format: date-time}
    status: {$ref: "#/components/schemas/PlanStatus"}
    message: {type: string, description: "What cannot be met, what failed, or what rests on defaults."}
    warnings: {type: array, items: {type: string}, description: What the plan leaves out or doubts.}
    objective: {type: [number, "null"], description: "The cost per hour, penalties included."}
    gap: {type: [number, "null"]}
    risk: {type: number, minimum: 0, maximum: 1}
    coveredRisk: {type: number, description: Present when the reserves cover less than was asked.}
    model: {$ref: "#/components/schemas/GridModel"}
    restsOnPrior: {type: boolean}
    band: {$ref: "#/components/schemas/Band"}
    totals:
      type: object
      required: [generation, reserveUp, reserveDown]
      properties:
        generation: {type: number}
        reserveUp: {type: number}
        reserveDown: {type: number}
        demand: {type: number}
        wind: {type: number}
        curtailed: {type: number}
    generators:
      type: array
      items:
        type: object
        required: [index, bus, mw, share, reserveUp, reserveDown]
        properties:
          index: {type: integer, description: "The row of mpc.gen, from 1."}
          bus: {type: integer}
          mw: {type: number}
          share: {type: number}
          reserveUp: {type: number}
          reserveDown: {type: number}
    loads:
      description: The flexible ones.
      type: array
      items:
        type: object
        required: [id, share, reserveUp, reserveDown]
        properties:
          id: {type: string}
          share: {type: number}
          reserveUp: {type: number}
          reserveDown: {type: number}
    lines:
      description: Those that bind.
      type: array
      items:
        type: object
        required: [index, from, to, mw, margin, limit, price]
        properties:
          index: {type: integer}
          from: {type: integer}
          to: {type: integer}
          mw: {type: number}
          margin: {type: number}
          limit: {type: number}
          price: {type: number}
    flows:
      description: "The DC flows if the forecast comes true. Absent when the status is infeasible or failed."
      type: object
      required: [buses, branches, lines]
      properties:
        buses: {type: integer, description: How many the network has in service.}
        branches: {type: integer, description: How many the network has in service.}
        lines:
          description: "Every branch, or past 130 of them up to 80: the 8 most loaded, the 4 dearest that bind, and those near them."
          type: array
          items:
            description: "The row of mpc.branch, its from bus, its to bus, the MW from the one to the other, and its rating, or 0 for none."
            type: array
            items: {type: number}
            minItems: 5
            maxItems: 5
    links:
      description: HVDC links.
      type: array
      items:
        type: object
        required: [index, from, to, mw]
        properties:
          index: {type: integer}
          from: {type: integer}
          to: {type: integer}
          mw: {type: number}
    prices: {type: object, additionalProperties: {type: number}, description: By bus.}
    wind:
      description: "This, shortfalls, atRamp and reservePrices are present when the day is planned as a whole."
      type: array
      items:
        type: object
        required: [id, mw, curtailed]
        properties:
          id: {type: string}
          mw: {type: number}
          curtailed: {type: number}
    shortfalls:
      type: array
      items:
        type: object
        required: [kind, where, mw]
        properties:
          kind: {type: string, enum: [unserved, excess, reserveUp, reserveDown, ramp, unitOutage, lineOutage, line]}
          where: {type: string}
          mw: {type: number}
    atRamp: {type: array, items: {type: integer}, description: The rows of mpc.gen that move into the interval at their full ramp.}
    reservePrices:
      type: object
      required: [up, down]
      properties:
        up: {type: number}
        down: {type: number}
    conflicts:
      description: The limits that an infeasible dispatch would have to pass.
      type: array
      items:
        type: object
        required: [limit, mw]
        properties:
          limit: {type: string}
          mw: {type: number}
    lowestRisk: {type: [number, "null"], description: The least risk at which an infeasible dispatch would be feasible.}
    solve: {$ref: "#/components/schemas/Solve"}
GridScore:
  description: "An ended interval's forecast and reserves, beside what happened, in MW."
  type: object
  required: [grid, start, end, forecast, actual, windForecast, windActual, surplus]
  properties:
    grid: {type: string}
    start: {type: string, format: date-time}
    end: {type: string, format: date-time}
    forecast: {type: object, additionalProperties: {type: number}}
    actual: {type: object, additionalProperties: {type: number}}
    windForecast: {type: number}
    windActual: {type: number}
    surplus: {type: number}
    risk: {type: number, minimum: 0, maximum: 1}
    band: {$ref: "#/components/schemas/Band"}
    reserveUp: {type: number}
    reserveDown: {type: number}
    upExceeded: {type: boolean}
    downExceeded: {type: boolean}
