/** What a booking's tags, and its patient's own visits, say of its length. */
package dev.headroom.model.estimate.patients;
