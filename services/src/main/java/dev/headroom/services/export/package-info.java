/** Published plans as tables in local time, for a terminal or a spreadsheet. */
package dev.headroom.services.export;
