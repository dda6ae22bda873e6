/** Parts of a dispatch problem's data that are not API. */
package dev.headroom.model.grid.data;
