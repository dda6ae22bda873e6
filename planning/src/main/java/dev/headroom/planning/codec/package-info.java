/** The versioned binary form of stored values, and keys that sort part by part. */
package dev.headroom.planning.codec;
