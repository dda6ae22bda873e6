package dev.headroom.services.files;

enum DecimalMark {
    POINT,
    COMMA
}
