package dev.headroom.services.files;

public enum DurationUnit {
    SECONDS(1),
    MINUTES(60),
    HOURS(3600);

    public final int seconds;

    DurationUnit(int seconds) {
        this.seconds = seconds;
    }
}
