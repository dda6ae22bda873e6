/** Which operating rooms to open, and which cases go where. Start at {@link dev.headroom.model.surgery.RoomSolver}. */
package dev.headroom.model.surgery;
