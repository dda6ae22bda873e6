package dev.headroom.services.files;

import dev.headroom.model.InvalidInputException;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** The flags that a command was really given, so that one which would have no effect can be refused. */
public record GivenFlags(CommandSpec command) {
    /** The message is the first of the flags that was given, and then the complaint. */
    public void refuse(List<String> flags, String complaint) {
        for (String flag : flags) {
            if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new InvalidInputException(flag, complaint);
            }
        }
    }
}
