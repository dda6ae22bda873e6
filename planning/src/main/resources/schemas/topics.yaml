# The topics that other programs use. `schema` names an entry of the files beside this one, which are JSON Schema, draft 7.
headroom.clinic.visits: {schema: Visit}
headroom.clinic.shifts: {schema: Shift}
headroom.clinic.pins: {schema: Pin}
headroom.clinic.fhir: {schema: FhirResource, contentType: application/fhir+json}
headroom.clinic.hl7: {schema: Hl7Message, contentType: x-application/hl7-v2+er7}
headroom.surgery.lists: {schema: SurgeryList}
headroom.grid.networks: {schema: Network}
headroom.grid.forecasts: {schema: Forecast}
headroom.grid.measurements: {schema: Measurement}
headroom.clinic.estimates: {schema: ClinicEstimate, key: clinic/provider/type}
headroom.clinic.schedules: {schema: Schedule, key: clinic/shift}
headroom.clinic.fhir-appointments: {schema: ProposedAppointment, key: clinic/shift/appointment, contentType: application/fhir+json}
headroom.clinic.hl7-requests: {schema: Hl7Request, key: clinic/appointment, contentType: x-application/hl7-v2+er7}
headroom.clinic.scores: {schema: ScheduleScore, key: clinic/shift}
headroom.clinic.progress: {schema: Progress, key: clinic/shift}
headroom.surgery.allocations: {schema: Allocation, key: clinic/list}
headroom.surgery.scores: {schema: AllocationScore, key: clinic/list}
headroom.grid.estimates: {schema: GridEstimate, key: grid}
headroom.grid.dispatches: {schema: Dispatch, key: grid/start}
headroom.grid.scores: {schema: GridScore, key: grid/start}
headroom.rejected: {schema: Rejection, key: topic/partition/offset}
