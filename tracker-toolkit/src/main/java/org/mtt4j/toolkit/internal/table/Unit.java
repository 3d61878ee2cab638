package org.mtt4j.toolkit.internal.table;

import java.util.OptionalDouble;

/** The units that a header may name, each with its size in metres, seconds or degrees. */
enum Unit {
    NONE(""),
    FACTOR("1 linear factor"),
    TIME(
            "1 s sec secs second seconds; 1e-3 ms msec millis milliseconds; 1e-6 us µs μs micros microseconds; 1e-9 ns nanos nanoseconds; 60 min minutes; 3600 h hr hours; 86400 d days; 1 frame frames; 1 utc gmt z iso local hhmmss"),
    LENGTH(
            "1 m metre metres meter meters px pixel pixels; 1000 km kilometres kilometers; 0.01 cm; 0.001 mm; 1e-6 um µm μm micron microns micrometre micrometres micrometer micrometers; 1e-9 nm nanometre nanometres nanometer nanometers; 0.3048 ft feet foot; 0.0254 in inch inches; 0.9144 yd yds yards; 1852 nmi nauticalmiles; 1609.344 mi miles"),
    ANGLE("1 deg degs degree degrees ° º dd; 57.29577951308232 rad radian radians; 0.05729577951308232 mrad"),
    SPEED("1 ms mps; 0.2777777777777778 kmh kph; 0.5144444444444445 kn kt kts knots; 0.3048 fts fps; 0.44704 mph");

    private final String table;

    Unit(String table) {
        this.table = table;
    }

    /** The size of a unit written in lower case without punctuation; empty if it is not of this kind. */
    OptionalDouble size(String name) {
        for (String group : table.split("; ", -1)) {
            if ((group + " ").contains(" " + name + " ")) {
                return OptionalDouble.of(Double.parseDouble(group.substring(0, group.indexOf(' '))));
            }
        }
        return OptionalDouble.empty();
    }
}
