package dev.headroom.planning.json;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that was probably meant. */
public final class Spelling {
    private static final int LONGEST_NAME = 200;

    private Spelling() {}

    /** The closest of {@code names} in any letter case, unless even that one is far off. */
    public static Optional<String> nearest(String given, Collection<String> names) {
        return names.stream()
                .filter(name -> given.length() <= LONGEST_NAME && name.length() <= LONGEST_NAME)
                .filter(name -> distance(given, name) <= Math.max(1, Math.max(given.length(), name.length()) / 3))
                .min(Comparator.comparingInt(name -> distance(given, name)));
    }

    /** A fix that suggests the nearest name, and lists them all. */
    public static String choose(String given, Collection<String> names) {
        return nearest(given, names)
                        .map(name -> "did you mean \"" + name + "\"? ")
                        .orElse("") + "use one of " + String.join(", ", names);
    }

    /** Edits between two names, where swapping neighbours is one edit. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
