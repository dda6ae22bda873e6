/** What every appointment model's program has: scaled data, starts and cost terms. */
package dev.headroom.model.clinic.program;
