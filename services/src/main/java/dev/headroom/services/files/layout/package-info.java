/** The layouts in which grid operators publish their series, told from the headers. */
package dev.headroom.services.files.layout;
