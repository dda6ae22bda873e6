/** One pass over a file's tables: the user's mapping is applied, and each row goes to a reader as fields. */
package dev.headroom.services.files.pass;
