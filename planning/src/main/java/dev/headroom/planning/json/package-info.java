/** Reads JSON fields with errors that name them, and writes our own records as JSON. */
package dev.headroom.planning.json;
