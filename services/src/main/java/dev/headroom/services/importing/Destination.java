package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.services.files.InputFile;
import java.io.IOException;
import java.util.List;

/** Where imported events go. */
interface Destination extends AutoCloseable {
    /** Says which files the next events come from, and what else they depend on besides the flags for tables. */
    void begin(List<InputFile> files, String otherInput) throws IOException;

    void accept(ObjectNode event);

    /** Returns once every event has arrived, with what was done to them: "sent to ...". */
    String finish();

    @Override
    void close();
}
