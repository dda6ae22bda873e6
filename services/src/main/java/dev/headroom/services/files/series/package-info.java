/** What the rows of every grid series share: an interval, and points' values in some unit and of some quality. */
package dev.headroom.services.files.series;
