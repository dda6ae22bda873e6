/** The values that a solve hands to the check: data, with no code of either. */
package dev.headroom.model.clinic.proof;
