Id:
  description: Printable text, or a whole number that is read as text.
  anyOf: [{type: string, minLength: 1, maxLength: 200}, {type: integer}]
UpdatedAt:
  description: Of two versions of an event the later stands. Without this, the record's timestamp stands in.
  type: string
  format: date-time
PlanStatus:
  description: A plan that is feasible has not been shown to be optimal. One that failed repeats the last good plan.
  type: string
  enum: [optimal, feasible, infeasible, failed, cancelled]
Solve:
  description: The solver's own figures.
  type: object
  properties:
    millis: {type: number}
    iterations: {type: integer}
    warm: {type: boolean}
Ambiguity:
  description: How far the true moments may lie from the estimated ones.
  type: object
  required: [gamma1, gamma2]
  properties:
    gamma1: {type: number, minimum: 0}
    gamma2: {type: number, minimum: 0}
Rejection:
  description: A record that could not be used.
  type: object
  required: [topic, partition, offset, reason, at]
  properties:
    topic: {type: string}
    partition: {type: integer, description: It is -1 where no single record is at fault.}
    offset: {type: integer, description: It is -1 where no single record is at fault.}
    reason: {type: string}
    payload: {type: string, description: The fields of the record that Headroom reads; never for the EHR topics.}
    at: {type: string, format: date-time}
