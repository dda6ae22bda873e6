/** How a conic program is written down. */
package dev.headroom.model.conic.program;
