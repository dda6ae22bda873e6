/** Turns a network file, or a bare MATPOWER case and its flags, into a network event. */
package dev.headroom.services.files.network;
