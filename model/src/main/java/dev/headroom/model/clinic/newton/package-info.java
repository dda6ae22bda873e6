/** Solves the moments and balanced models by Newton steps on the few paths and days that bind. */
package dev.headroom.model.clinic.newton;
