/** How long operations take, and by how much a room's total has passed what was expected of it. */
package dev.headroom.model.estimate.operations;
