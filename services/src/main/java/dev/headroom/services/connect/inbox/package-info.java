/** Takes the messages that an EHR pushes, and tells it what will become of them. */
package dev.headroom.services.connect.inbox;
