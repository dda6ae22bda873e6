package dev.headroom.services.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command line inside the test's own process. */
public record CommandRun(int status, String out, String err) {
    /** Each argument is turned into text, so that paths and numbers may be given as they are. */
    public static CommandRun of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int status = Headroom.run(new PrintWriter(out), new PrintWriter(err), words);
        return new CommandRun(status, out.toString(), err.toString());
    }
}
