/** How an EHR knows its bookings: what tells them apart, and what a proposal needs to be applied. */
package dev.headroom.planning.ehr.handle;
