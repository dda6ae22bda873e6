/** Decodes files and records into text, and text into JSON values, within stated limits. */
package dev.headroom.planning.text;
