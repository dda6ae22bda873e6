/** What a command shows on standard error while it works. */
package dev.headroom.services.terminal;
