package dev.headroom.services.files.cell;

public enum DecimalMark {
    POINT,
    COMMA
}
