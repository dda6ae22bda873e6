package dev.headroom.services.cli;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.FullDisk;
import dev.headroom.services.UnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into one message and an exit status. Only a fault of ours prints a stack trace. */
final class Failures implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
    @Override
    public int handleParseException(ParameterException failure, String[] args) {
        CommandLine command = failure.getCommandLine();
        PrintWriter err = command.getErr();
        report(err, failure.getMessage(), ExitCode.USAGE);
        UnmatchedArgumentException.printSuggestions(failure, err);
        if (args.length == 0) {
            command.usage(err);
        } else {
            err.println("Try: " + command.getCommandSpec().qualifiedName() + " --help");
        }
        return ExitCode.USAGE;
    }

    @Override
    public int handleExecutionException(Exception thrown, CommandLine command, ParseResult parsed) {
        Exception failure = thrown instanceof UncheckedIOException wrapped ? wrapped.getCause() : thrown;
        PrintWriter err = command.getErr();
        if (FullDisk.caused(thrown) && !(failure instanceof InvalidInputException)) {
            return report(
                    err,
                    "a disk is full; make room for the data folder, the output and the temporary folder",
                    ExitCode.SOFTWARE);
        }
        if (failure instanceof InvalidInputException) {
            return report(err, failure.getMessage(), ExitCode.USAGE);
        }
        if (failure instanceof NoSuchFileException missing) {
            return report(err, missing.getFile() + " does not exist; check the path", ExitCode.USAGE);
        }
        if (failure instanceof AccessDeniedException denied) {
            return report(err, denied.getFile() + " may not be opened; check its permissions", ExitCode.USAGE);
        }
        if (failure instanceof UnavailableException || failure instanceof IOException) {
            return report(err, failure.getMessage(), ExitCode.SOFTWARE);
        }
        err.println("headroom: this is a fault in Headroom; please report it with what follows");
        thrown.printStackTrace(err);
        return ExitCode.SOFTWARE;
    }

    private static int report(PrintWriter err, @Nullable String message, int status) {
        err.println("headroom: " + message);
        return status;
    }
}
