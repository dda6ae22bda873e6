/** Adds notices up to visits and shifts, whatever order they come in. */
package dev.headroom.planning.ehr.ledger;
