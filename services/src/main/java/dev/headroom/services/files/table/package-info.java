/** Finds the header and the cells of CSV, xlsx and JSON tables. */
package dev.headroom.services.files.table;
