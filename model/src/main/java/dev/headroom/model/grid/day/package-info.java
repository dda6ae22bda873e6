/** The linear program of a whole day's dispatch, and the search that grows it. */
package dev.headroom.model.grid.day;
