package dev.headroom.services.config;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Spelling;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A FHIR server to poll.
 *
 * @param name what its position and its metrics go by
 * @param history how far back the first poll reads
 * @param overlap how much of the last poll's time is read again, for changes that the server showed late
 */
public record FhirServer(
        String name,
        Endpoint endpoint,
        @Nullable String clinic,
        List<String> resources,
        Duration every,
        Duration history,
        Duration overlap,
        int pageSize) {
    /** Each comes after those that it refers to. */
    public static final List<String> RESOURCES =
            List.of("PractitionerRole", "Schedule", "Slot", "Appointment", "Encounter");

    static FhirServer read(String name, Fields server) {
        if (!name.matches("[\\w-]{1,64}")) {
            throw new InvalidInputException(
                    "name", name, "call a server by up to 64 letters, digits, dashes and underscores");
        }
        List<String> wanted = server.has("resources") ? server.ids("resources") : RESOURCES;
        Require.count("resources", wanted.size(), 1, RESOURCES.size());
        for (String resource : wanted) {
            if (!RESOURCES.contains(resource)) {
                throw new InvalidInputException("resources", resource, Spelling.choose(resource, RESOURCES));
            }
        }
        return new FhirServer(
                name,
                Endpoint.read(server),
                server.optionalId("clinic"),
                RESOURCES.stream().filter(wanted::contains).toList(),
                Duration.ofMillis(Math.round(
                        1000 * Require.between("everySeconds", server.number("everySeconds", 30), 0.1, 86_400))),
                Duration.ofDays(Require.between("historyDays", server.integer("historyDays", 365), 0, 3650)),
                Duration.ofSeconds(Require.between("overlapSeconds", server.integer("overlapSeconds", 120), 1, 86_400)),
                Require.between("pageSize", server.integer("pageSize", 200), 1, 5000));
    }
}
