/** Notices: what an EHR message says that planning needs, with no patient in it. */
package dev.headroom.planning.ehr;
