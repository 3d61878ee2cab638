package org.mtt4j.toolkit.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where each row's sensor stands: in metres, or on the globe if the layout is sited. */
final class SensorColumns {
    private final Table table;
    private final boolean sited;

    /** By sensor, the last site, which serves a row that leaves it out. */
    private final Map<String, double[]> sites = new HashMap<>();

    SensorColumns(Table table, Layout layout) {
        this.table = table;
        sited = layout.isSited();
        table.trust(roles());
    }

    List<Role> roles() {
        return sited
                ? List.of(Role.SENSOR_LAT, Role.SENSOR_LON, Role.SENSOR_ALT)
                : List.of(Role.SENSOR_X, Role.SENSOR_Y, heightRole());
    }

    /** Three coordinates; none if the present row has none. */
    double[] read(String sensor) {
        if (sited) {
            return sites.compute(
                    sensor, (name, last) -> last != null && table.isBlank(Role.SENSOR_LAT) ? last : site());
        }
        if (table.isBlank(Role.SENSOR_X) && table.isBlank(Role.SENSOR_Y)) {
            return Row.NONE;
        }
        if (!table.has(Role.SENSOR_X) || !table.has(Role.SENSOR_Y)) {
            throw table.error("sensor_x and sensor_y must come together");
        }
        return new double[] {table.number(Role.SENSOR_X), table.number(Role.SENSOR_Y), height(heightRole())};
    }

    private double height(Role role) {
        return table.isBlank(role) ? 0 : table.number(role);
    }

    private double[] site() {
        double[] site = {
            GeographicCells.degrees(table, Role.SENSOR_LAT),
            GeographicCells.degrees(table, Role.SENSOR_LON),
            height(Role.SENSOR_ALT)
        };
        GeographicCells.applyHemispheres(table, site, Role.SENSOR_LAT, Role.SENSOR_LON);
        if (Math.abs(site[0]) > 90 || Math.abs(site[1]) > 360) {
            throw table.error("the sensor's latitude must be from -90 to 90, and its longitude from -360 to 360");
        }
        return site;
    }

    private Role heightRole() {
        return table.has(Role.SENSOR_Z) ? Role.SENSOR_Z : Role.SENSOR_ALT;
    }
}
