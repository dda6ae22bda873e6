/** Which times a shift's appointments may have, and a search among them on simulated days. Times are minutes from its start. */
package dev.headroom.planning.clinic.times;
