/** Calls to the HTTP servers that the configuration names. */
package dev.headroom.services.connect.remote;
