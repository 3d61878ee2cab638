package org.mtt4j.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mtt4j.core.Track;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.simulation.Waveform;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Whole chains from samples to tracks, with no settings. */
final class RecordingCases {
    private static final SensorArray HYDROPHONES = SensorArray.line(32, 1.5);
    private static final double CARRIER = 433e6;
    private static final double RADIO_RATE = 2.4e6;
    private static final int RADIO_BLOCK = 1 << 16;
    private static final int RADIO_BLOCKS = 8;

    private RecordingCases() {}

    /** Five ships for 40 s, one loud and one a tone, against a wideband MVDR that gives bearings alone. */
    static Case sonar() {
        Settings water = Settings.none().with(Setting.WAVE_SPEED, 1500);
        return new Case("sonar", () -> chain(HYDROPHONES, ships(), water, 5), new Case.Python("numpy", () -> {
            Snapshots all = Snapshots.join(ships());
            return IntStream.range(0, all.channels()).mapToObj(all::real).flatMapToDouble(Arrays::stream);
        }));
    }

    private static List<Snapshots> ships() {
        ArraySimulator sea = ArraySimulator.wideband(HYDROPHONES, 1000, 0, 1500)
                .withNoise(1)
                .with(
                        source(20, 20),
                        source(-25, -5),
                        source(5, -10),
                        source(-45, -10).sending(Waveform.bpsk(1e-4, 0.5, 0.17)),
                        source(48, -3));
        return blocks(sea, 20, 2000, 1000);
    }

    /** Six emitters on five antennas, against the time that their samples last. */
    static Case channels() {
        SensorArray antennas = SensorArray.circle(5, 0.35 * 299_792_458 / CARRIER);
        return new Case(
                "channels",
                () -> {
                    ArraySimulator air = ArraySimulator.wideband(antennas, RADIO_RATE, CARRIER, 299_792_458)
                            .withNoise(1);
                    for (int k = 0; k < 6; k++) {
                        air = air.with(
                                source(60 * k - 150, 4 * k - 10).sending(Waveform.bpsk(0.002, 0.5, 0.13 * k - 0.35)));
                    }
                    return chain(
                            antennas,
                            blocks(air, RADIO_BLOCKS, RADIO_BLOCK, RADIO_RATE),
                            Settings.none().with(Setting.CARRIER, CARRIER),
                            6);
                },
                new Case.Duration("real time", RADIO_BLOCKS * RADIO_BLOCK / RADIO_RATE));
    }

    private static Source source(double degrees, double decibels) {
        return Source.still(new Direction(Math.toRadians(degrees), 0, Math.pow(10, decibels / 10)));
    }

    private static List<Snapshots> blocks(ArraySimulator simulator, int count, int length, double rate) {
        return IntStream.range(0, count)
                .mapToObj(k -> simulator.block(k * length / rate, length, new SplittableRandom(k)))
                .toList();
    }

    private static Supplier<Object> chain(SensorArray array, List<Snapshots> blocks, Settings given, int sources) {
        Supplier<List<Track>> run = () -> {
            SnapshotTracker tracker = Tracking.online(array, blocks.get(0), given.with(Setting.THREADS, 1));
            return blocks.stream().map(tracker::update).toList().get(blocks.size() - 1);
        };
        Case.check(run.get().size() == sources, "a track for each source");
        return run::get;
    }
}
