/** The {@code template} command. */
package dev.headroom.services.template;
