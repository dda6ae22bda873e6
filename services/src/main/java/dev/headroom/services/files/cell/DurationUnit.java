package dev.headroom.services.files.cell;

public enum DurationUnit {
    SECONDS(1),
    MINUTES(60),
    HOURS(3600);

    final int seconds;

    DurationUnit(int seconds) {
        this.seconds = seconds;
    }
}
