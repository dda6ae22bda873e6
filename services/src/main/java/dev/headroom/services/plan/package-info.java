/** The {@code plan} command: files in, tomorrow's plan out, through the service's own planners and with no Kafka. */
package dev.headroom.services.plan;
