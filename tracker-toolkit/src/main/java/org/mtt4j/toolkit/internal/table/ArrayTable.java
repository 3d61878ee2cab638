package org.mtt4j.toolkit.internal.table;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.doa.Calibration;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A table of {@code channel,x,y,z} or {@code channel,lat,lon[,alt]}.
 *
 * @param positions of each channel in metres, by its index from 0, in the order of the rows
 * @param map on which those lie, if the table has latitudes
 */
public record ArrayTable(Map<Integer, double[]> positions, Optional<Frame> map) {
    /**
     * Channels count from 0 if one has that number, and otherwise from 1. A map is centred on the setting
     * {@code origin}, or else on the first sensor.
     */
    public static ArrayTable read(Path path, Settings settings) {
        Map<Integer, double[]> listed = new LinkedHashMap<>();
        boolean geographic;
        try (Table table = Table.open(
                path,
                settings.without(Setting.COLUMN),
                header -> (header.has(Role.X) && header.known() > 1) || header.hasAll(Role.LAT, Role.LON),
                "channel,x,y,z or channel,lat,lon")) {
            geographic = !table.has(Role.X);
            List<Role> axes = geographic
                    ? List.of(Role.LAT, Role.LON, table.has(Role.ALT) ? Role.ALT : Role.Z)
                    : List.of(Role.X, Role.Y, Role.Z);
            table.trust(axes);
            while (table.next()) {
                double channel = table.has(Role.CHANNEL) ? table.number(Role.CHANNEL) : listed.size() + 1;
                if (channel < 0 || channel > SensorArray.MOST_SENSORS || channel != Math.rint(channel)) {
                    throw table.error("channel must be a whole number from 0 or 1 to " + SensorArray.MOST_SENSORS);
                }
                if (listed.put(
                                (int) channel,
                                axes.stream()
                                        .mapToDouble(axis -> table.has(axis) ? table.number(axis) : 0)
                                        .toArray())
                        != null) {
                    throw table.error("channel " + (int) channel + " is listed twice");
                }
            }
        }
        int first = listed.containsKey(0) ? 0 : 1;
        Map<Integer, double[]> positions = new LinkedHashMap<>();
        listed.forEach((channel, place) -> positions.put(channel - first, place));
        if (!geographic || positions.isEmpty()) {
            return new ArrayTable(positions, Optional.empty());
        }
        double[] origin = settings.has(Setting.ORIGIN)
                ? SettingValues.each(settings, Setting.ORIGIN, 2, "coordinates")
                : positions.values().iterator().next();
        if (positions.values().stream().anyMatch(place -> Math.abs(place[0]) > 90)) {
            throw new InputException(path, "a latitude must be from -90 to 90");
        }
        Frame map = Frame.geographic(3, origin[0], origin[1]);
        positions.replaceAll((channel, place) -> map.toTracking(place));
        return new ArrayTable(positions, Optional.of(map));
    }

    /**
     * Reads a table of {@code channel,gain,phase}, with phases in degrees, for these channels by their index from 0.
     */
    public static Calibration calibration(Path path, List<Integer> channels, Settings settings) {
        Map<Double, double[]> errors = new HashMap<>();
        try (Table table = Table.open(
                path,
                settings.without(Setting.COLUMN),
                header -> header.has(Role.CHANNEL) && (header.has(Role.GAIN) || header.has(Role.PHASE)),
                "channel,gain,phase")) {
            table.trust(List.of(Role.GAIN, Role.PHASE));
            while (table.next()) {
                double gain = table.has(Role.GAIN) ? table.number(Role.GAIN) : 1;
                if (gain <= 0
                        || errors.put(table.number(Role.CHANNEL), new double[] {
                                    gain, table.has(Role.PHASE) ? Math.toRadians(table.number(Role.PHASE)) : 0
                                })
                                != null) {
                    throw table.error("each channel needs one row, with a positive factor as its gain");
                }
            }
        }
        int first = errors.containsKey(0.0) ? 0 : 1;
        List<double[]> own = channels.stream()
                .map(channel -> Optional.ofNullable(errors.get((double) channel + first))
                        .orElseThrow(
                                () -> new InputException(path, "there is no row for channel " + (channel + first))))
                .toList();
        return Calibration.of(
                own.stream().mapToDouble(error -> error[0]).toArray(),
                own.stream().mapToDouble(error -> error[1]).toArray());
    }
}
