package dev.headroom.model.grid;

/** Something that a plan cannot meet. */
public record GridShortfall(Kind kind, String where, double mw) {
    /** Later releases may add kinds. */
    public enum Kind {
        /** Demand that is not served if the forecast comes true. */
        UNSERVED,
        /** Supply that has nowhere to go if the forecast comes true. */
        EXCESS,
        /** Demand that is not served if the errors reach their margin. */
        RESERVE_UP,
        /** Supply that has nowhere to go if the errors reach their margin. */
        RESERVE_DOWN,
        /** A change of output past a unit's ramp. */
        RAMP,
        /** Output that the other units' reserves would not replace. */
        UNIT_OUTAGE,
        /** A line's overload after another is lost. */
        LINE_OUTAGE,
        /** An overload that phase shifters force on a line, whatever is dispatched. */
        LINE
    }
}
