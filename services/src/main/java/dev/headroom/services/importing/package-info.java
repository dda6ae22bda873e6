/** The import command: sends the events of files to Kafka, or prints them. */
package dev.headroom.services.importing;
