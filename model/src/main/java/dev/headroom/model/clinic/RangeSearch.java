package dev.headroom.model.clinic;

final class RangeSearch {
    static final int LONGEST = Integer.getInteger("rlongest", 12);
}
