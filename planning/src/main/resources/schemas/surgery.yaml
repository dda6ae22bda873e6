SurgeryList:
  description: "A day's operations, and the rooms that could hold them. Its identity is clinic and id."
  type: object
  required: [id, clinic, start]
  properties:
    id: {$ref: "#/components/schemas/Id"}
    clinic: {$ref: "#/components/schemas/Id"}
    start: {type: string, format: date-time}
    rooms:
      type: array
      maxItems: 100
      items:
        type: object
        required: [id, minutes, openCost]
        properties:
          id: {$ref: "#/components/schemas/Id"}
          minutes: {type: number, minimum: 0}
          openCost: {type: number, minimum: 0}
          risk: {type: number, description: "The chance of overtime that this room may have, in place of the list's."}
    cases:
      type: array
      maxItems: 500
      items:
        type: object
        required: [id, provider, type]
        properties:
          id: {$ref: "#/components/schemas/Id"}
          provider: {$ref: "#/components/schemas/Id"}
          type: {$ref: "#/components/schemas/Id"}
          bookedMinutes: {type: number, minimum: 0}
          rooms: {type: array, items: {$ref: "#/components/schemas/Id"}, description: Those that it may use.}
          costs: {type: object, additionalProperties: {type: number}, description: By room.}
    parallelProviders: {type: array, items: {$ref: "#/components/schemas/Id"}, description: Those that may be in several rooms at once.}
    turnoverMinutes: {type: number, minimum: 0}
    risk: {type: number, description: The chance of overtime that each room may have.}
    model: {$ref: "#/components/schemas/RoomModel"}
    timeLimitSeconds: {type: number, minimum: 0}
    cancelled: {type: boolean}
    updatedAt: {$ref: "#/components/schemas/UpdatedAt"}
  anyOf: [{required: [rooms, cases]}, {required: [cancelled]}]
RoomModel:
  description: What sets a room's margin.
  type: object
  properties:
    type: {type: string, enum: [calibrated, moments, unimodal, gaussian]}
    gamma1: {type: number, minimum: 0}
    gamma2: {type: number, minimum: 0}
Allocation:
  description: "Which rooms to open for a list, and what to do in each."
  type: object
  required: [clinic, list, start, revision, reason, publishedAt, status, rooms, closedRooms, unplaced, cases, risk, restsOnDefaults]
  properties:
    clinic: {type: string}
    list: {type: string}
    start: {type: string, format: date-time}
    revision: {type: integer, description: "Starts at 1, and rises by 1."}
    reason: {type: string, description: Why this revision was published.}
    publishedAt: {type: string, format: date-time}
    status: {$ref: "#/components/schemas/PlanStatus"}
    message: {type: string, description: "What cannot be met, what failed, or what rests on defaults."}
    warnings: {type: array, items: {type: string}, description: What the plan leaves out or doubts.}
    rooms:
      description: Those to open.
      type: array
      items:
        type: object
        required: [id, minutes, overtimeRisk, expectedMinutes, plannedMinutes, cases]
        properties:
          id: {type: string}
          minutes: {type: number}
          overtimeRisk: {type: number}
          expectedMinutes: {type: number}
          plannedMinutes: {type: number}
          cases: {type: array, items: {type: string}, description: In running order.}
          starts: {type: array, items: {type: number}, description: Minutes after the list's start.}
          overRisk: {type: boolean, description: The room holds work that fits no room within the risk.}
          risk: {type: number, minimum: 0, maximum: 1, description: "The room's own, if the list gave it one."}
    closedRooms: {type: array, items: {type: string}}
    unplaced: {type: array, items: {type: string}}
    cases:
      type: array
      items:
        type: object
        required: [id, provider, type, mean, sd]
        properties:
          id: {type: string}
          provider: {type: string}
          type: {type: string}
          mean: {type: number}
          sd: {type: number}
          room: {type: string}
          previousRoom: {type: string}
          start: {type: string, format: date-time, description: When the patient is to be ready.}
          expectedStart: {type: string, format: date-time}
    objective: {type: number}
    lowerBound: {type: number}
    gap: {type: number}
    turnoverMinutes: {type: number}
    risk: {type: number, minimum: 0, maximum: 1}
    model: {$ref: "#/components/schemas/RoomModel"}
    calibration:
      type: object
      required: [k, learned, rooms, roomsNeeded]
      properties:
        k: {type: number}
        learned: {type: boolean}
        rooms: {type: integer}
        roomsNeeded: {type: integer}
    restsOnDefaults: {type: boolean}
    solve: {$ref: "#/components/schemas/Solve"}
AllocationScore:
  description: "The overtime that a list's rooms promised, and what came of it."
  type: object
  required: [clinic, list, start, risk, promisedRooms, actualOver, flaggedRooms, flaggedActualOver, pendingRooms, expectedOver, flaggedExpectedOver, overtimeMinutes, rooms]
  properties:
    clinic: {type: string}
    list: {type: string}
    start: {type: string, format: date-time}
    risk: {type: number, minimum: 0, maximum: 1}
    promisedRooms: {type: integer}
    actualOver: {type: integer}
    flaggedRooms: {type: integer}
    flaggedActualOver: {type: integer}
    pendingRooms: {type: integer, description: Rooms with a case that has no outcome yet.}
    expectedOver: {type: number}
    flaggedExpectedOver: {type: number}
    overtimeMinutes: {type: number}
    rooms:
      type: array
      items:
        type: object
        required: [id, minutes, overtimeRisk, expectedMinutes, actualMinutes, overtimeMinutes, overRisk]
        properties:
          id: {type: string}
          minutes: {type: number}
          overtimeRisk: {type: number}
          expectedMinutes: {type: number}
          actualMinutes: {type: number}
          overtimeMinutes: {type: number}
          overRisk: {type: boolean}
