/** The schema registry, and the records that wait while it is away. */
package dev.headroom.services.connect.registry;
