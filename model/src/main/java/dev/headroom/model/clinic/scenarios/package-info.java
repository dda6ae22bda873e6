/** The models whose distribution is a list of days. */
package dev.headroom.model.clinic.scenarios;
