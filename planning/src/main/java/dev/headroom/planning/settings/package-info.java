/** What the configuration says of planning, for each clinic and grid. */
package dev.headroom.planning.settings;
