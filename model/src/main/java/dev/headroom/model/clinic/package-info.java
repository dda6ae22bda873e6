/**
 * Appointment schedules for one provider. {@link dev.headroom.model.clinic.AppointmentSolver} turns an {@link
 * dev.headroom.model.clinic.AppointmentProblem} into a {@link dev.headroom.model.clinic.Schedule}, and {@link
 * dev.headroom.model.clinic.ScheduleCheck} verifies one.
 */
package dev.headroom.model.clinic;
