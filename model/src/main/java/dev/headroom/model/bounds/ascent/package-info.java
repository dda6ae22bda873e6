/** The worst expected optimum over paths or matchings. */
package dev.headroom.model.bounds.ascent;
