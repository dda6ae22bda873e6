package dev.headroom.planning.ehr;

/** Why a valid resource or message gave nothing to plan with. */
public enum Skip {
    OTHER_KIND("not about appointments or visits"),
    NOT_BOOKED("not booked yet"),
    NOT_FINISHED("not finished"),
    STAY("a stay, not a consultation"),
    NO_TIMES("no start and later end"),
    NO_PROVIDER("no provider");

    private final String words;

    Skip(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
