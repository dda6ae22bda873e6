/** Times to offer at booking, and templates: both fill a shift with patients who have yet to book. */
package dev.headroom.planning.offers;
