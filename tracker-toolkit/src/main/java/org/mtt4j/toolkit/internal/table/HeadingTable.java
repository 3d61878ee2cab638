package org.mtt4j.toolkit.internal.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A table of {@code time,heading}: the bearing of an array's +y in radians, by the seconds of its recording. Between
 * rows it turns the shorter way. Immutable.
 */
public final class HeadingTable implements DoubleUnaryOperator {
    private final Path path;
    private final double[] times;
    private final double[] headings;

    private HeadingTable(Path path, double[] times, double[] headings) {
        this.path = path;
        this.times = times;
        this.headings = headings;
    }

    /** The table of the setting {@code heading}, if there is one. */
    public static Optional<DoubleUnaryOperator> of(Settings settings) {
        return settings.has(Setting.HEADING)
                ? Optional.of(read(Path.of(settings.text(Setting.HEADING, "")), settings))
                : Optional.empty();
    }

    private static HeadingTable read(Path path, Settings settings) {
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder headings = DoubleStream.builder();
        double last = Double.NEGATIVE_INFINITY;
        try (Table table = Table.open(
                path,
                settings.without(Setting.COLUMN),
                header -> header.hasAll(Role.TIME, Role.HEADING),
                "time,heading")) {
            table.trust(List.of(Role.TIME, Role.HEADING));
            while (table.next()) {
                double time = table.number(Role.TIME);
                if (time <= last) {
                    throw table.error("the times must rise");
                }
                last = time;
                times.add(time);
                headings.add(Math.toRadians(table.number(Role.HEADING)));
            }
        }
        if (last == Double.NEGATIVE_INFINITY) {
            throw new InputException(path, "there is no heading");
        }
        return new HeadingTable(path, times.build().toArray(), headings.build().toArray());
    }

    /**
     * A lone row holds for all times. Otherwise the first and the last hold for two more of their steps, and a time
     * beyond that is refused.
     */
    @Override
    public double applyAsDouble(double time) {
        if (times.length == 1) {
            return headings[0];
        }
        int before = Numbers.firstWhere(times.length - 2, k -> times[k + 1] > time);
        double share = (time - times[before]) / (times[before + 1] - times[before]);
        if (share < -2 || share > 3) {
            throw new InputException(
                    path,
                    "the headings are for " + Decimals.fixed(times[0], 3) + " to "
                            + Decimals.fixed(times[times.length - 1], 3) + " s of the recording, but a block is at "
                            + Decimals.fixed(time, 3) + " s");
        }
        return headings[before] + Numbers.clamp(share, 0, 1) * Angles.wrap(headings[before + 1] - headings[before]);
    }
}
