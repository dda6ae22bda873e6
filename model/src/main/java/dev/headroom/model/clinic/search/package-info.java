/** Chooses the method, the starts and the order. */
package dev.headroom.model.clinic.search;
