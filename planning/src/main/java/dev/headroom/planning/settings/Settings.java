package dev.headroom.planning.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Require;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.json.Fields;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the topology can be told.
 *
 * @param zone of every site that is not given its own
 * @param ehrClinic the clinic that FHIR and HL7 messages belong to
 * @param partitions of the internal topics, and so the most tasks that sites spread over; fixed at the first start
 * @param clinic the settings of every clinic that {@code clinics} does not name
 * @param grid the settings of every grid that {@code grids} does not name
 */
public record Settings(
        @Nullable ZoneId zone,
        @Nullable String ehrClinic,
        int partitions,
        Limits limits,
        ClinicSettings clinic,
        Map<String, ClinicSettings> clinics,
        GridSettings grid,
        Map<String, GridSettings> grids,
        PatientSettings patients) {

    public static final Settings DEFAULT = new Settings(
            null,
            null,
            4,
            Limits.DEFAULT,
            ClinicSettings.DEFAULT,
            Map.of(),
            GridSettings.DEFAULT,
            Map.of(),
            PatientSettings.DEFAULT);

    public Settings {
        Require.between("partitions", partitions, 1, 1000);
        clinics = Map.copyOf(clinics);
        grids = Map.copyOf(grids);
    }

    /** Reads the topology's keys of the configuration's top level. A site's settings build on the defaults. */
    public static Settings read(Fields fields) {
        ZoneId zone = Zones.read(fields, null);
        Fields zoneAlone = Fields.of(JsonNodeFactory.instance.objectNode().put("zone", fields.optionalText("zone")));
        ObjectNode mappingAlone = JsonNodeFactory.instance.objectNode().set("ehrMapping", fields.node("ehrMapping"));
        ClinicSettings anyClinic = Fields.strictly(mappingAlone, ClinicSettings.DEFAULT.with(zoneAlone)::with);
        GridSettings anyGrid = GridSettings.DEFAULT.with(zoneAlone);
        ClinicSettings clinic = fields.object("clinicDefaults", anyClinic::with, anyClinic);
        GridSettings grid = fields.object("gridDefaults", anyGrid::with, anyGrid);
        return new Settings(
                zone,
                fields.optionalId("ehrClinic"),
                fields.integer("partitions", DEFAULT.partitions),
                fields.object("limits", Limits::read, Limits.DEFAULT),
                clinic,
                byName(fields, "clinics", (each, id) -> each.object(id, clinic::with)),
                grid,
                byName(fields, "grids", (each, id) -> each.object(id, grid::with)),
                PatientSettings.read(fields));
    }

    /** Reads an object whose keys are the user's own ids. */
    static <T> Map<String, T> byName(Fields fields, String name, BiFunction<Fields, String, T> reader) {
        JsonNode entries = fields.node(name);
        if (entries == null) {
            return Map.of();
        }
        return fields.object(name, each -> {
            Map<String, T> settings = new HashMap<>();
            entries.fieldNames().forEachRemaining(id -> settings.put(id, reader.apply(each, id)));
            return settings;
        });
    }

    public Settings withPatientKeys(PatientKeys keys) {
        return new Settings(
                zone,
                ehrClinic,
                partitions,
                limits,
                clinic,
                clinics,
                grid,
                grids,
                new PatientSettings(keys, patients.ehrPatients(), patients.ehrTags()));
    }

    public ClinicSettings forClinic(String id) {
        return clinics.getOrDefault(id, clinic);
    }

    public GridSettings forGrid(String id) {
        return grids.getOrDefault(id, grid);
    }
}
