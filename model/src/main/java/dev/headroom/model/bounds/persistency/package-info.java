/** The programs that bound an expected optimum over any structure. */
package dev.headroom.model.bounds.persistency;
