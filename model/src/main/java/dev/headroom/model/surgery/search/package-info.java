/** Branch and price over the rooms, with the local search that feeds it. */
package dev.headroom.model.surgery.search;
