package dev.headroom.services.files;

/** How to read a date such as 01/02/03. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
