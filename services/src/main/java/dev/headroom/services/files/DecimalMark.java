package dev.headroom.services.files;

public enum DecimalMark {
    POINT,
    COMMA
}
