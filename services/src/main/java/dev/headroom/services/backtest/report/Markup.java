package dev.headroom.services.backtest.report;

import java.util.Locale;

/** Builds HTML and SVG from templates. Every value put into a template is escaped. */
final class Markup {
    private final StringBuilder text = new StringBuilder();

    /** Appends {@code template} with each {@code {}} replaced by the next value. */
    Markup add(String template, Object... values) {
        int from = 0;
        for (Object value : values) {
            int hole = template.indexOf("{}", from);
            text.append(template, from, hole).append(escaped(value));
            from = hole + 2;
        }
        text.append(template, from, template.length());
        return this;
    }

    private static String escaped(Object value) {
        if (value instanceof Double coordinate) {
            return String.format(Locale.ROOT, "%.1f", coordinate);
        }
        return value.toString()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
