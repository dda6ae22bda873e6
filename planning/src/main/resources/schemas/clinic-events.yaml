Visit:
  description: What became of one appointment. Its identity is clinic and id.
  type: object
  required: [id, clinic, provider, type, status, start]
  properties:
    id: {allOf: [{$ref: "#/components/schemas/Id"}], description: "Its appointment's id, for the schedule to be scored."}
    clinic: {$ref: "#/components/schemas/Id"}
    provider: {$ref: "#/components/schemas/Id"}
    type: {$ref: "#/components/schemas/Id"}
    status: {type: string, enum: [completed, attended, no-show, cancelled, entered-in-error, in-progress]}
    start: {type: string, format: date-time}
    end: {type: [string, "null"], format: date-time, description: Needed when completed; at most 24 hours after start.}
    patient: {allOf: [{$ref: "#/components/schemas/Id"}], description: Kept only as a keyed hash.}
    tags: {$ref: "#/components/schemas/Tags"}
    updatedAt: {$ref: "#/components/schemas/UpdatedAt"}
Shift:
  description: A provider's hours and bookings. Its identity is clinic and id.
  type: object
  required: [id, clinic, provider, start, end]
  properties:
    id: {$ref: "#/components/schemas/Id"}
    clinic: {$ref: "#/components/schemas/Id"}
    provider: {$ref: "#/components/schemas/Id"}
    start: {type: string, format: date-time}
    end: {type: string, format: date-time, description: Work past it is overtime.}
    appointments:
      description: In the order to be seen.
      type: array
      maxItems: 200
      items:
        type: object
        required: [id, type]
        properties:
          id: {$ref: "#/components/schemas/Id"}
          type: {$ref: "#/components/schemas/Id"}
          bookedMinutes: {type: number, minimum: 0, description: "A prior, which history soon outweighs."}
          showProbability: {type: number, minimum: 0, maximum: 1}
          waitingCost: {type: number, minimum: 0}
          absentWaitingCost: {type: number, minimum: 0, description: For the range model.}
          idleCost: {type: number, minimum: 0, description: For the range model.}
          toldStart: {type: string, format: date-time, description: The time that the patient has.}
          pinnedStart: {type: string, format: date-time}
          earliest: {type: string, format: date-time}
          latest: {type: string, format: date-time}
          patient: {$ref: "#/components/schemas/Id"}
          tags: {$ref: "#/components/schemas/Tags"}
          fulfilled: {type: boolean}
    maxMove: {$ref: "#/components/schemas/MaxMove"}
    breaks: {type: array, items: {$ref: "#/components/schemas/Break"}}
    expectedAppointments: {type: integer, description: How many it will have when it is full.}
    costs: {$ref: "#/components/schemas/MinutePrices"}
    model: {$ref: "#/components/schemas/AppointmentModel"}
    overtimeRisk:
      type: object
      required: [probability]
      properties:
        probability: {type: number, minimum: 0, maximum: 1}
        minutes: {type: number, minimum: 0}
    limits:
      description: For the range model, caps on other costs. A price that is left out is 0.
      type: array
      maxItems: 4
      items:
        type: object
        required: [costs, max]
        properties:
          costs: {$ref: "#/components/schemas/MinutePrices"}
          cvarLevel: {type: number, minimum: 0, maximum: 1}
          max: {type: number, minimum: 0}
    roundTo: {type: number, minimum: 0, description: "The grid of published times, in minutes."}
    freezeAt: {type: string, format: date-time, description: "From then on, published starts are pins."}
    freeOrder: {type: boolean}
    extremal: {type: boolean}
    cancelled: {type: boolean}
    updatedAt: {$ref: "#/components/schemas/UpdatedAt"}
  anyOf: [{required: [appointments]}, {required: [cancelled]}]
Pin:
  description: Holds one appointment at a time through later versions of its shift. Its identity is clinic, shift and appointment.
  type: object
  required: [clinic, shift, appointment]
  properties:
    clinic: {$ref: "#/components/schemas/Id"}
    shift: {$ref: "#/components/schemas/Id"}
    appointment: {$ref: "#/components/schemas/Id"}
    start: {type: [string, "null"], format: date-time, description: "Within the shift's hours. Needed unless cancelled."}
    cancelled: {type: [boolean, "null"], description: Takes the pin away.}
    updatedAt: {$ref: "#/components/schemas/UpdatedAt"}
Tags:
  description: Short codes that bear on a visit's length.
  type: array
  maxItems: 8
  items: {$ref: "#/components/schemas/Id"}
MaxMove:
  description: How many minutes a told time may move.
  anyOf:
    - {type: number, minimum: 0}
    - {type: object, required: [earlier, later], properties: {earlier: {type: number}, later: {type: number}}}
Break:
  description: Time inside a shift in which nobody is seen.
  type: object
  required: [start, end]
  properties:
    start: {type: string, format: date-time}
    end: {type: string, format: date-time}
MinutePrices:
  description: Of a minute of each.
  type: object
  properties:
    waiting: {type: number, minimum: 0}
    idle: {type: number, minimum: 0}
    overtime: {type: number, minimum: 0}
    waitingOnlyIfPresent: {type: boolean}
AppointmentModel:
  description: What is assumed of the visits' lengths. Figures that are left out follow the data.
  type: object
  properties:
    type: {type: string, enum: [balanced, moments, scenarios, chain, covariance, range, marginals]}
    blockSize: {type: integer}
    maxConsecutiveNoShows: {type: integer}
    gamma1: {type: number, minimum: 0}
    gamma2: {type: number, minimum: 0}
    robustness: {type: number, minimum: 0, maximum: 1}
    cvarLevel: {type: number, minimum: 0, maximum: 1}
    coverage: {type: number, minimum: 0, maximum: 1}
    reach: {type: integer, minimum: 0}
    nonnegative: {type: boolean}
FhirResource:
  description: A FHIR resource or Bundle in JSON. A record may also hold several, one on each line.
  type: object
  required: [resourceType]
  properties:
    resourceType: {type: string}
  additionalProperties: true
Hl7Message:
  description: HL7 v2 text, not JSON. A record may hold one message, framed or bare, or a batch.
  type: string
