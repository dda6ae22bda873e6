Schedule:
  description: "The appointment times of one shift. Costs and waits are those of the rounded times, in minutes."
  type: object
  required: [clinic, shift, provider, start, end, revision, reason, publishedAt, status, appointments, restsOnDefaults]
  properties:
    clinic: {type: string}
    shift: {type: string}
    provider: {type: string}
    start: {type: string, format: date-time}
    end: {type: string, format: date-time}
    revision: {type: integer, description: "Starts at 1, and rises by 1."}
    reason: {type: string, description: Why this revision was published.}
    publishedAt: {type: string, format: date-time}
    status: {$ref: "#/components/schemas/PlanStatus"}
    message: {type: string, description: "What cannot be met, what failed, or what rests on defaults."}
    warnings: {type: array, items: {type: string}, description: What the plan leaves out or doubts.}
    appointments:
      description: In time order.
      type: array
      items:
        type: object
        required: [id, type, start, expectedWait, expectedMinutes]
        properties:
          id: {type: string}
          type: {type: string}
          start: {type: string, format: date-time}
          expectedWait: {type: number}
          expectedMinutes: {type: number}
          previousStart: {type: string, format: date-time, description: "Where the last revision had it, if elsewhere."}
          toldStart: {type: string, format: date-time}
          called: {type: boolean, description: "The patient has been given a new time once, and is not moved again."}
          pinned: {type: boolean, description: "The shift's pinnedStart, or a record of headroom.clinic.pins, holds it at this time."}
    overruns:
      description: "The parts of expectedOvertime that lie in a break or before the start. The rest follows the end."
      type: array
      items:
        type: object
        required: [start, minutes]
        properties: {start: {type: string, format: date-time}, minutes: {type: number}}
    costs:
      description: The prices of a minute that the costs were reckoned with.
      type: object
      properties: {waiting: {type: number}, idle: {type: number}, overtime: {type: number}, waitingOnlyIfPresent: {type: boolean}}
    breaks: {type: array, items: {$ref: "#/components/schemas/Break"}}
    calls:
      description: "Who must be told a new time. This, asBooked and gain are present where there are told times."
      type: array
      items:
        type: object
        required: [id, toldStart, start, minutes]
        properties:
          id: {type: string}
          toldStart: {type: string, format: date-time}
          start: {type: string, format: date-time}
          minutes: {type: number, description: How much later the new time is.}
    asBooked: {allOf: [{$ref: "#/components/schemas/ScheduleCosts"}], description: What to expect if nobody moves.}
    gain: {type: number, description: The expected cost that the calls save.}
    expectedCost: {type: number}
    expectedOvertime: {type: number}
    expectedIdle: {type: number}
    worstCaseCost: {type: number, description: A checked bound on the worst expected cost.}
    equalSlots: {$ref: "#/components/schemas/ScheduleCosts"}
    restsOnDefaults: {type: boolean}
    model: {$ref: "#/components/schemas/AppointmentModel"}
    gap: {type: number}
    solve: {$ref: "#/components/schemas/Solve"}
    extremal:
      description: "The distribution that reaches the worst case, when the shift asks for it."
      type: array
      items:
        type: object
        required: [probability, cost, work]
        properties:
          probability: {type: number}
          cost: {type: number}
          work: {type: array, items: {type: number}}
ScheduleCosts:
  description: What other times for the same shift would give.
  type: object
  required: [expectedCost, expectedWait, expectedOvertime]
  properties:
    expectedCost: {type: number}
    expectedWait: {type: number}
    expectedOvertime: {type: number}
    worstCaseCost: {type: number}
Progress:
  description: When those who wait in a running shift can expect to be seen.
  type: object
  required: [clinic, shift, provider, start, end, asOf, seen, expectedEnd, appointments]
  properties:
    clinic: {type: string}
    shift: {type: string}
    provider: {type: string}
    start: {type: string, format: date-time}
    end: {type: string, format: date-time}
    asOf: {type: string, format: date-time}
    message: {type: string}
    seen: {type: integer}
    inProgress: {type: string, description: The appointment that is being seen.}
    expectedEnd: {type: string, format: date-time}
    appointments:
      description: Those still to begin.
      type: array
      items:
        type: object
        required: [id, expectedStart, latestLikelyStart]
        properties:
          id: {type: string}
          toldStart: {type: string, format: date-time}
          expectedStart: {type: string, format: date-time, description: The median.}
          latestLikelyStart: {type: string, format: date-time, description: The 90th percentile.}
          passedOver: {type: boolean}
ClinicEstimate:
  description: "What has been learned of one provider's visits of one type, in minutes."
  type: object
  required: [clinic, provider, type, completed, noShows, setAside, mean, sd, showProbability, meanStandardError, showProbabilityStandardError, effectiveVisits, recentMean, lagCorrelations, ambiguity, restsOnDefaults, warnings]
  properties:
    clinic: {type: string}
    provider: {type: string}
    type: {type: string}
    completed: {type: integer}
    noShows: {type: integer}
    attended: {type: integer, description: Visits known to have happened whose length is not known.}
    setAside: {type: integer, description: How many of the completed visits are too long to be believed.}
    mean: {type: number}
    sd: {type: number}
    showProbability: {type: number}
    meanStandardError: {type: number}
    showProbabilityStandardError: {type: number}
    effectiveVisits: {type: number}
    recentMean: {type: number, description: The mean at the provider's latest pace.}
    lagCorrelations: {type: array, items: {type: number}}
    ambiguity:
      type: object
      required: [gamma1, gamma2, robustness]
      properties:
        gamma1: {type: number, minimum: 0}
        gamma2: {type: number, minimum: 0}
        robustness: {type: number, minimum: 0}
    restsOnDefaults: {type: boolean}
    warnings: {type: array, items: {type: string}}
ScheduleScore:
  description: "A schedule beside what happened, once each appointment has an outcome."
  type: object
  required: [clinic, shift, provider, start, revision, visits, expectedWait, actualWait, actualOvertime, actualCost]
  properties:
    clinic: {type: string}
    shift: {type: string}
    provider: {type: string}
    start: {type: string, format: date-time}
    revision: {type: integer}
    visits: {type: integer, description: How many people came.}
    expectedWait: {type: number}
    actualWait: {type: number}
    actualOvertime: {type: number}
    actualCost: {type: number}
    expectedOvertime: {type: number}
    expectedCost: {type: number}
    worstCaseCost: {type: number}
ProposedAppointment:
  description: One booking's proposed time, as a FHIR R4 Appointment.
  type: object
  required: [resourceType, status, identifier, participant]
  properties:
    resourceType: {type: string, enum: [Appointment]}
    status: {type: string, enum: [proposed, cancelled]}
    identifier: {type: array, items: {type: object}}
    start: {type: string, format: date-time}
    end: {type: string, format: date-time}
    minutesDuration: {type: integer}
    participant: {type: array, items: {type: object}}
    comment: {type: string}
  additionalProperties: true
Hl7Request:
  description: An HL7 v2 SRM S02 that asks for one booking to be moved, as text and not JSON.
  type: string
