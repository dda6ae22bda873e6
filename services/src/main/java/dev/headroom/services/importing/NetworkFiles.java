package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.GivenFlags;
import dev.headroom.services.files.InputFile;
import dev.headroom.services.files.network.GridName;
import dev.headroom.services.files.network.NetworkFile;
import dev.headroom.services.files.network.PointOptions;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads network files and bare MATPOWER cases, each into one event. */
record NetworkFiles(@Nullable String grid, PointOptions points, GivenFlags flags) {
    ObjectNode read(InputFile file, FileReport report) throws IOException {
        String text = file.wholeText(NetworkFile.MOST_BYTES);
        GridName name = new GridName(grid, null);
        NetworkFile network;
        if (NetworkFile.isOne(file.name(), text)) {
            flags.refuse(PointOptions.FLAGS, "is for a bare case; list a network file's points in its wind and loads");
            network = NetworkFile.read(Path.of(file.name()), text, name);
        } else {
            network = NetworkFile.ofCase(text, points, name);
            if (network.setup().points().isEmpty()) {
                report.note("the network has no points to forecast; name them with --wind and --load");
            }
        }
        network.network().source().warnings().forEach(report::note);
        return network.event();
    }
}
