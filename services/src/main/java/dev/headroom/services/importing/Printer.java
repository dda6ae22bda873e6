package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.services.files.InputFile;
import java.io.PrintWriter;
import java.util.List;

/** Writes events as JSON lines. */
final class Printer implements Destination {

    private final PrintWriter out;

    Printer(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void begin(List<InputFile> files, String otherInput) {
        // A printed event is the same whenever its file is read.
    }

    @Override
    public void accept(ObjectNode event) {
        // Unlike println, this does not flush each line.
        out.write(event + "\n");
    }

    @Override
    public String finish() {
        out.flush();
        return "printed";
    }

    @Override
    public void close() {
        out.flush();
    }
}
