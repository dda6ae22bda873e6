/** What a header, a title or a cell says of its own unit, zone and order of dates. */
package dev.headroom.services.files.stated;
