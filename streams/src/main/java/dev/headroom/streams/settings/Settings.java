package dev.headroom.streams.settings;

import dev.headroom.model.Require;
import java.util.Map;

/**
 * Everything that the topology can be told.
 *
 * @param partitions of the internal topics, and so the most tasks that sites spread over; fixed at the first start
 * @param clinic the settings of every clinic that {@code clinics} does not name
 * @param grid the settings of every grid that {@code grids} does not name
 */
public record Settings(
        int partitions,
        Limits limits,
        ClinicSettings clinic,
        Map<String, ClinicSettings> clinics,
        GridSettings grid,
        Map<String, GridSettings> grids) {

    public static final Settings DEFAULT =
            new Settings(4, Limits.DEFAULT, ClinicSettings.DEFAULT, Map.of(), GridSettings.DEFAULT, Map.of());

    public Settings {
        Require.between("partitions", partitions, 1, 1000);
        clinics = Map.copyOf(clinics);
        grids = Map.copyOf(grids);
    }

    public ClinicSettings forClinic(String id) {
        return clinics.getOrDefault(id, clinic);
    }

    public GridSettings forGrid(String id) {
        return grids.getOrDefault(id, grid);
    }
}
