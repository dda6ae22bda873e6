/** Turns the rows of each kind of file into events. */
package dev.headroom.services.files.rows;
