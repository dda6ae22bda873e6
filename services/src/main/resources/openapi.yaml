# The service adds the schemas that this refers to, from those of the topics.
openapi: 3.0.3
info:
  title: Headroom
  version: 0.2.0
  description: >-
    Next-day plans for clinics and power grids. Durations are minutes, power is MW, and instants are ISO 8601 with an
    offset. Any instance answers for any site. A token is needed only where the service has been given one.
  license: {name: Apache-2.0}
security:
  - token: []
  - session: []
paths:
  /api/schedules/{clinic}:
    get:
      operationId: listSchedules
      summary: A clinic's schedules for one day, soonest first
      parameters:
        - $ref: "#/components/parameters/clinic"
        - $ref: "#/components/parameters/day"
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/wait"
      responses:
        "200":
          description: Tomorrow's, unless a day is given
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Schedule"}}}
            text/csv: {schema: {type: string}}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string, format: binary}}
        "202": {$ref: "#/components/responses/Solving"}
        "400": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Busy"}
        "401": {$ref: "#/components/responses/NoToken"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/schedules/{clinic}/{shift}:
    get:
      operationId: getSchedule
      summary: A shift's latest schedule
      parameters:
        - $ref: "#/components/parameters/clinic"
        - {name: shift, in: path, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/wait"
      responses:
        "200":
          description: The value on headroom.clinic.schedules
          content:
            application/json: {schema: {$ref: "#/components/schemas/Schedule"}}
            text/csv: {schema: {type: string}}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string, format: binary}}
        "202": {$ref: "#/components/responses/Solving"}
        "400": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Busy"}
        "401": {$ref: "#/components/responses/NoToken"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/progress/{clinic}/{shift}:
    get:
      operationId: getProgress
      summary: When those who wait in a running shift can expect to be seen
      parameters:
        - $ref: "#/components/parameters/clinic"
        - {name: shift, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The value on headroom.clinic.progress
          content: {application/json: {schema: {$ref: "#/components/schemas/Progress"}}}
        "401": {$ref: "#/components/responses/NoToken"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/offers:
    post:
      operationId: findOffers
      summary: Times to offer a patient who is booking
      description: It moves nobody and books nothing. The body may have 16 KiB. Needs the write token.
      security: [{token: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [clinic, type, from, to]
              additionalProperties: false
              properties:
                clinic: {type: string}
                type: {type: string}
                provider: {type: string}
                from: {type: string, format: date-time}
                to: {type: string, format: date-time, description: At most 92 days after from.}
                patient: {type: string}
                tags: {type: array, maxItems: 8, items: {type: string}}
                limit: {type: integer, minimum: 1, maximum: 100, default: 10}
      responses:
        "200":
          description: The offers, best first
          content: {application/json: {schema: {$ref: "#/components/schemas/Offers"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/what-if:
    post:
      operationId: tryChange
      summary: What a patient more, or another price of overtime, would do to a shift
      description: It publishes nothing. The body may have 16 KiB; two run at once, for 15 s at most. Needs the write token.
      security: [{token: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [clinic, shift]
              additionalProperties: false
              properties:
                clinic: {type: string}
                shift: {type: string, description: One that has not begun.}
                add:
                  type: object
                  required: [type]
                  properties: {type: {type: string}, start: {type: string, format: date-time}}
                overtimeCost: {type: number, minimum: 0, maximum: 1000000}
      responses:
        "200":
          description: The shift before and after the change
          content: {application/json: {schema: {$ref: "#/components/schemas/WhatIf"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/revisions:
    get:
      operationId: getRevisions
      summary: What changed in a schedule's last 20 revisions, and why
      parameters:
        - {name: clinic, in: query, required: true, schema: {type: string}}
        - {name: shift, in: query, required: true, schema: {type: string}}
      responses:
        "200":
          description: Those that this instance has read, the newest first
          content: {application/json: {schema: {$ref: "#/components/schemas/Revisions"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/templates:
    post:
      operationId: makeTemplate
      summary: Slot times for a provider's shift, and the effect of booking more or fewer
      description: The body may have 16 KiB. Needs the write token.
      security: [{token: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [clinic, provider, minutes]
              additionalProperties: false
              properties:
                clinic: {type: string}
                provider: {type: string}
                minutes: {type: number, minimum: 1, maximum: 1440}
                type: {type: string}
                booked: {type: integer, minimum: 1, maximum: 200}
      responses:
        "200":
          description: What `headroom template --json` prints
          content: {application/json: {schema: {$ref: "#/components/schemas/Template"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/allocations/{clinic}:
    get:
      operationId: listAllocations
      summary: A clinic's allocations of rooms for one day, soonest first
      parameters:
        - $ref: "#/components/parameters/clinic"
        - $ref: "#/components/parameters/day"
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/wait"
      responses:
        "200":
          description: Tomorrow's, unless a day is given
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Allocation"}}}
            text/csv: {schema: {type: string}}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string, format: binary}}
        "202": {$ref: "#/components/responses/Solving"}
        "400": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Busy"}
        "401": {$ref: "#/components/responses/NoToken"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/allocations/{clinic}/{list}:
    get:
      operationId: getAllocation
      summary: A surgical list's latest allocation of rooms
      parameters:
        - $ref: "#/components/parameters/clinic"
        - {name: list, in: path, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/wait"
      responses:
        "200":
          description: The value on headroom.surgery.allocations
          content:
            application/json: {schema: {$ref: "#/components/schemas/Allocation"}}
            text/csv: {schema: {type: string}}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string, format: binary}}
        "202": {$ref: "#/components/responses/Solving"}
        "400": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Busy"}
        "401": {$ref: "#/components/responses/NoToken"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/allocation-scores/{clinic}/{list}:
    get:
      operationId: getAllocationScore
      summary: The overtime that a surgical list's rooms promised, and what came of it
      parameters:
        - $ref: "#/components/parameters/clinic"
        - {name: list, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The value on headroom.surgery.scores
          content: {application/json: {schema: {$ref: "#/components/schemas/AllocationScore"}}}
        "401": {$ref: "#/components/responses/NoToken"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/dispatches/{grid}:
    get:
      operationId: listDispatches
      summary: A grid's latest dispatch for each interval, soonest first
      parameters:
        - {name: grid, in: path, required: true, schema: {type: string}}
        - name: from
          in: query
          description: Leaves out intervals that ended by this instant. The default is now.
          schema: {type: string, format: date-time}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}}
        - $ref: "#/components/parameters/day"
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/zone"
        - $ref: "#/components/parameters/wait"
      responses:
        "200":
          description: Values on headroom.grid.dispatches
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Dispatch"}}}
            text/csv: {schema: {type: string}}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string, format: binary}}
        "202": {$ref: "#/components/responses/Solving"}
        "400": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Busy"}
        "401": {$ref: "#/components/responses/NoToken"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/solve:
    post:
      operationId: solve
      summary: Solve one problem
      description: >-
        Takes a problem file as `headroom solve` does, with any MATPOWER case inline as `matpower`; no path is ever
        read. Needs the write token.
      security: [{token: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [kind]
              properties:
                kind: {type: string, enum: [appointments, dispatch, dispatch-day, rooms, project, assignment, stock, persistency]}
            example:
              kind: appointments
              horizon: 45
              model: {type: moments}
              appointments: [{mean: 15, sd: 5}, {mean: 15, sd: 8}, {mean: 10, sd: 3}]
      responses:
        "200":
          description: The result, whose status may also be infeasible or failed
          content: {application/json: {schema: {$ref: "#/components/schemas/Result"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
  /api/events/{topic}:
    post:
      operationId: sendEvents
      summary: Put events on an input topic
      description: >-
        Answers only once Kafka has every event. Malformed JSON sends nothing. An event that is well formed but
        unusable is accepted here and appears on headroom.rejected. Needs the write token.
      security: [{token: []}]
      parameters:
        - name: topic
          in: path
          required: true
          description: An input topic, whole or by its ending.
          schema: {type: string}
          example: headroom.clinic.visits
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf: [{type: object}, {type: array, maxItems: 250000, items: {type: object}}]
          application/x-ndjson:
            schema: {type: string, description: One JSON object on each line.}
          text/plain:
            schema: {type: string, description: "HL7 v2, for headroom.clinic.hl7 only."}
      responses:
        "200":
          description: Kafka has the events
          content:
            application/json:
              schema:
                type: object
                required: [topic, accepted]
                properties:
                  topic: {type: string}
                  accepted: {type: integer}
                  ack: {type: string, description: "For HL7: the ACK, whose MSA-1 is AE when the message cannot be used."}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/imports/{kind}/preview:
    post:
      operationId: previewFile
      summary: How `headroom import` would read a file
      description: Sends nothing. Needs the write token.
      security: [{token: []}]
      parameters: [{$ref: "#/components/parameters/fileKind"}, {$ref: "#/components/parameters/importFlags"}]
      requestBody: {required: true, description: "The file, of up to 16 MiB.", content: {"*/*": {schema: {type: string, format: binary}}}}
      responses:
        "200": {$ref: "#/components/responses/FileRead"}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/imports/{kind}:
    post:
      operationId: importFile
      summary: Import a file as `headroom import` does
      description: A file with problems sends nothing, unless they are bad rows and skip-bad-rows is true. Needs the write token.
      security: [{token: []}]
      parameters: [{$ref: "#/components/parameters/fileKind"}, {$ref: "#/components/parameters/importFlags"}]
      requestBody: {required: true, description: "The file, of up to 16 MiB.", content: {"*/*": {schema: {type: string, format: binary}}}}
      responses:
        "200": {$ref: "#/components/responses/FileRead"}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/samples/{name}:
    post:
      operationId: loadSample
      summary: Send a simulated site's history and its tomorrow
      description: Needs the write token.
      security: [{token: []}]
      parameters: [{name: name, in: path, required: true, schema: {type: string, enum: [hospital, grid]}}]
      responses:
        "200":
          description: Kafka has the events
          content: {application/json: {schema: {type: object, required: [events, upcoming], properties: {events: {type: integer}, upcoming: {type: object}}}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/hl7:
    post:
      operationId: sendHl7
      summary: Put HL7 v2 on its topic, and get its ACK
      description: Answers only once Kafka has the message. Needs the write token.
      security: [{token: []}]
      requestBody:
        required: true
        content: {application/hl7-v2: {schema: {type: string}}}
      responses:
        "200":
          description: An ACK for each message, with AA, or AE and the reason
          content: {application/hl7-v2: {schema: {type: string}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/events/fhir/{type}/{id}:
    put:
      operationId: putResource
      summary: Take a changed resource from a FHIR rest-hook subscription
      security: [{token: []}]
      parameters:
        - $ref: "#/components/parameters/resourceType"
        - $ref: "#/components/parameters/resourceId"
        - $ref: "#/components/parameters/clinicHeader"
      requestBody:
        required: true
        content: {application/fhir+json: {schema: {$ref: "#/components/schemas/FhirResource"}}}
      responses:
        "200": {$ref: "#/components/responses/Outcome"}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteResource
      summary: Take a deletion from a FHIR rest-hook subscription
      security: [{token: []}]
      parameters:
        - $ref: "#/components/parameters/resourceType"
        - $ref: "#/components/parameters/resourceId"
        - $ref: "#/components/parameters/clinicHeader"
      responses:
        "200": {$ref: "#/components/responses/Outcome"}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/events/fhir/metadata:
    get:
      operationId: fhirCapabilities
      summary: The CapabilityStatement that a FHIR client asks for first
      security: []
      responses:
        "200":
          description: The statement
          content: {application/fhir+json: {schema: {$ref: "#/components/schemas/FhirResource"}}}
  /api/live:
    get:
      operationId: follow
      summary: Current outputs, then each change, as server-sent events
      description: >-
        An event is named for its topic, and its data is `{"key": ..., "value": ...}`, with a null value for a
        deletion. The event `ready` follows the current outputs, and `heartbeat` comes after 15 quiet seconds.
      responses:
        "200":
          description: The stream
          content: {text/event-stream: {schema: {type: string}}}
        "401": {$ref: "#/components/responses/NoToken"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/site:
    get:
      operationId: getSite
      summary: The default time zone, each site's own, and whether this browser is signed in
      responses:
        "200":
          description: The zones
          content:
            application/json:
              schema:
                type: object
                properties:
                  zone: {type: string}
                  zones: {type: object, additionalProperties: {type: string}}
                  signedIn: {type: boolean}
        "401": {$ref: "#/components/responses/NoToken"}
  /api/session:
    post:
      operationId: signIn
      summary: Exchange a token for a cookie that is good for reading, for 12 hours
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [token], properties: {token: {type: string, format: password}}}
      responses:
        "204": {description: Signed in}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/NoToken"}
    delete:
      operationId: signOut
      summary: Remove the cookie from this browser
      security: []
      responses:
        "204": {description: Signed out}
  /health/liveness:
    get:
      operationId: liveness
      summary: Fails when only a restart will help
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /health/readiness:
    get:
      operationId: readiness
      summary: Passes while ticks run, and work that waits is being committed
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /prometheus:
    get:
      operationId: metrics
      summary: Metrics in Prometheus's text format
      responses:
        "200":
          description: The metrics
          content: {text/plain: {schema: {type: string}}}
        "401": {$ref: "#/components/responses/NoToken"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
    session: {type: apiKey, in: cookie, name: headroom-session}
  parameters:
    clinic: {name: clinic, in: path, required: true, schema: {type: string}}
    day: {name: day, in: query, description: "today, tomorrow or a date, in the site's zone.", schema: {type: string}}
    zone: {name: zone, in: query, description: "For the day and the tables, in place of the site's.", schema: {type: string}}
    format: {name: format, in: query, description: Makes the answer a download., schema: {type: string, enum: [json, csv, xlsx]}}
    wait:
      name: wait
      in: query
      description: >-
        Seconds to wait for the plan to exist, and to follow from every event sent so far. An answer that may soon be
        replaced has the header Headroom-Solving.
      schema: {type: number, minimum: 0, maximum: 60}
    resourceType: {name: type, in: path, required: true, schema: {type: string}, example: Appointment}
    resourceId: {name: id, in: path, required: true, schema: {type: string}}
    fileKind: {name: kind, in: path, required: true, schema: {type: string, enum: [bookings, visits, shifts, networks, forecasts, measurements]}}
    importFlags:
      name: flags
      in: query
      description: >-
        The flags of `headroom import` without their dashes, repeated where they may be: clinic, grid, zone, column, set,
        value, keep, leave, where, date-order, repeated-hour, decimal, duration-unit, interval, sheet, encoding, wind and
        load; curtailable, again and skip-bad-rows as true. `name` is the file's name.
      schema: {type: object, additionalProperties: {type: string}}
    clinicHeader:
      name: X-Headroom-Clinic
      in: header
      description: The clinic of a resource that is tagged with none.
      schema: {type: string}
  responses:
    Solving:
      description: The wait has ended, and the plan is still being solved
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
    Outcome:
      description: Kafka has it. The OperationOutcome holds a warning when it cannot be used.
      content: {application/fhir+json: {schema: {$ref: "#/components/schemas/FhirResource"}}}
    FileRead:
      description: How the file is read
      content:
        application/json:
          schema:
            type: object
            required: [headers, fields, matched, events, rows, problems, notes]
            properties:
              headers: {type: array, items: {type: string}}
              fields: {type: array, items: {type: string}, description: Those that a column can be given to.}
              matched: {type: object, additionalProperties: {type: string}, description: The header of each field that has one.}
              events: {type: integer}
              rows: {type: array, maxItems: 8, items: {type: object}, description: "The first rows as they were understood, without ids, patients or tags."}
              first: {type: string, format: date-time}
              last: {type: string, format: date-time}
              upcoming: {type: object, description: The site and start of the soonest shift or interval that will be planned.}
              problems: {type: array, items: {type: string}}
              notes: {type: array, items: {type: string}}
    Health:
      description: UP, or DOWN with the reason
      content:
        application/json:
          schema: {type: object, properties: {status: {type: string, enum: [UP, DOWN]}, message: {type: string}}}
    Invalid:
      description: The input cannot be used; the message names the field and a fix
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
    NoToken:
      description: No valid token or session
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
    Forbidden:
      description: The write token is needed, or the request came from another site's page
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
    NotFound:
      description: No such plan or topic; the status is solving where a plan is on its way
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
    TooLarge:
      description: The body is over 32 MiB, or an event is over its topic's limit
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
    Busy:
      description: A limit on concurrent work is reached; try again after Retry-After
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
    Unavailable:
      description: Kafka is not answering, or the service is still starting; it is safe to try again
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
  schemas:
    Refusal:
      type: object
      required: [status, message]
      properties:
        status: {type: string, enum: [invalid, error, solving]}
        message: {type: string}
    Result:
      type: object
      description: Each kind of problem adds its own fields.
      required: [status]
      properties:
        status: {type: string, enum: [optimal, feasible, infeasible, failed, cancelled]}
        message: {type: string}
        objective: {type: number, nullable: true}
        gap: {type: number, nullable: true, description: "From the solver's bound, and relative."}
        solve: {$ref: "#/components/schemas/Solve"}
    WhatIf:
      type: object
      required: [moves, warnings]
      properties:
        before: {$ref: "#/components/schemas/WhatIfFigures"}
        after: {$ref: "#/components/schemas/WhatIfFigures"}
        added: {type: object, properties: {start: {type: string, format: date-time}, expectedWait: {type: number}}}
        moves: {type: array, items: {$ref: "#/components/schemas/TimeChange"}}
        warnings: {type: array, items: {type: string}}
        message: {type: string, description: "Why there is no plan, or what it rests on."}
    WhatIfFigures:
      description: In minutes. Absent where there is no plan.
      type: object
      required: [appointments, expectedWait, expectedOvertime, expectedIdle, calls]
      properties:
        appointments: {type: integer}
        expectedWait: {type: number, description: The mean over the appointments.}
        expectedOvertime: {type: number}
        expectedIdle: {type: number}
        calls: {type: integer}
    TimeChange:
      description: An appointment that is new has no from, and one that left has no to.
      type: object
      required: [id]
      properties: {id: {type: string}, from: {type: string, format: date-time}, to: {type: string, format: date-time}}
    Revisions:
      type: object
      required: [revisions, missing]
      properties:
        missing: {type: integer, description: "How many others there have been, which are too old or were compacted away."}
        revisions:
          type: array
          items:
            type: object
            required: [revision, reason, publishedAt, status, appointments, changes]
            properties:
              revision: {type: integer}
              reason: {type: string}
              publishedAt: {type: string, format: date-time}
              status: {$ref: "#/components/schemas/PlanStatus"}
              appointments: {type: integer}
              expectedWait: {type: number}
              expectedOvertime: {type: number}
              changes: {type: array, items: {$ref: "#/components/schemas/TimeChange"}}
    Offers:
      type: object
      required: [offers]
      properties:
        message: {type: string, description: "Why there are none, or why some shifts were not looked at."}
        offers:
          type: array
          items:
            type: object
            required: [shift, provider, start, addedCost, expectedWait]
            properties:
              shift: {type: string}
              provider: {type: string}
              start: {type: string, format: date-time}
              addedCost: {type: number}
              expectedWait: {type: number}
              expectedMinutes: {type: number}
              restsOnDefaults: {type: boolean}
    Template:
      type: object
      required: [provider, minutes, booked, choices]
      properties:
        provider: {type: string}
        minutes: {type: number}
        visit: {type: object}
        booked: {type: integer}
        choices:
          type: array
          items:
            type: object
            properties:
              booked: {type: integer}
              expectedSeen: {type: number}
              expectedWait: {type: number}
              expectedOvertime: {type: number}
              expectedIdle: {type: number}
              starts: {type: array, items: {type: number}, description: Minutes from the shift's start.}
