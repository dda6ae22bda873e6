/** Opens a file as people save it, with the flags that say how to read it. */
package dev.headroom.services.files;
