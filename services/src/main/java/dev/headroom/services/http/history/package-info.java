/** Routes that look back over a plan. */
package dev.headroom.services.http.history;
