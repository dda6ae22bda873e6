/** The service's descriptions of itself: JSON Schemas, AsyncAPI and OpenAPI, from one set of schemas. */
package dev.headroom.services.description;
