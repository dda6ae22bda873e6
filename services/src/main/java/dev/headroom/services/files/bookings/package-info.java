/** Gathers single bookings into shifts. */
package dev.headroom.services.files.bookings;
