package dev.headroom.services.problem;

import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A problem that a page of the manual shows in full, and the sentence after it, which gives figures of its result. */
record PageExample(String problem, String claim) {
    private static final Pattern BLOCK = Pattern.compile("```json\n(.*?)```\n\n([^\n]*)", Pattern.DOTALL);

    static List<PageExample> all() throws IOException {
        List<PageExample> examples = new ArrayList<>();
        for (String page : List.of("persistency", "appointment-options", "bounds")) {
            BLOCK.matcher(Files.readString(Needs.checkout("docs/" + page + ".md")))
                    .results()
                    .forEach(block -> examples.add(new PageExample(block.group(1), block.group(2))));
        }
        return examples;
    }
}
