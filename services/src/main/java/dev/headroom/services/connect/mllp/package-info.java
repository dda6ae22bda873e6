/** HL7 v2 over TCP, on HAPI's server. */
package dev.headroom.services.connect.mllp;
