package dev.headroom.services.problem;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.json.Fields;
import org.jspecify.annotations.Nullable;

/** Reads a problem's {@code case} or {@code matpower}. A case that the problem before also had is not factorised again. */
final class CaseField {
    private String lastCase = "";
    private @Nullable Network lastNetwork;

    Network read(Fields fields, ProblemSource source) {
        String path = fields.optionalText("case");
        if (fields.has("matpower") == (path != null)) {
            throw new InvalidInputException(
                    "case", path, "give either the path of a MATPOWER file here, or its text as matpower");
        }
        String text = path == null ? fields.text("matpower") : source.text("case", path);
        if (lastNetwork == null || !text.equals(lastCase)) {
            try {
                lastNetwork = Network.read(text);
            } catch (InvalidInputException e) {
                throw new InvalidInputException(
                        path == null ? "matpower:" : path + ":", String.valueOf(e.getMessage()));
            }
            lastCase = text;
        }
        return lastNetwork;
    }
}
