package org.mtt4j.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Wideband;
import org.mtt4j.filters.ParticleFilter;
import org.mtt4j.filters.Particles;
import org.mtt4j.toolkit.settings.Setting;

/** Two threads against one, with equal results. */
final class TwoThreads {
    private TwoThreads() {}

    static void report(double seconds, Rows rows) {
        SensorArray array = SensorArray.circle(8, 0.1);
        Snapshots sound = ArraySimulator.wideband(array, 16_000, 0, 343)
                .withNoise(1)
                .with(Source.still(Direction.ofBearing(1)))
                .block(0, 1 << 16, new SplittableRandom(1));
        Wideband music = Wideband.of(Wideband.Method.MUSIC, array, new Band(200, 2000, 16_000, 0, 343, 1024))
                .withSources(1);
        List<Wideband> estimators = List.of(music, music.withThreads(2));
        ParticleFilter filter = ParticleFilter.guided(ConstantVelocity.inPlane(1), 100_000, new SplittableRandom(1));
        Particles cloud = filter.start(Gaussian.independent(new double[4], 10, 10, 1, 1));
        List<Scan> large = Workloads.scene(400, 12, 0);
        Map<String, IntFunction<Object>> cases = new LinkedHashMap<>();
        // What the machine gives two threads that share nothing.
        cases.put(
                "limit",
                threads -> new Workers(threads)
                        .map(
                                8,
                                1,
                                seed -> new SplittableRandom(seed)
                                        .doubles(400_000)
                                        .map(Math::log)
                                        .sum()));
        cases.put(
                "scene",
                threads -> Growth.run(Workloads.settings("jpda").with(Setting.THREADS, threads), large)
                        .tracks());
        cases.put("wideband", threads -> estimators.get(threads - 1).estimate(sound));
        cases.put("particles", threads -> {
            ParticleFilter shared = filter.withThreads(threads);
            return shared.estimate(
                    shared.expect(shared.predict(cloud, 1), Position.inPlane(5)).update(Detection.of(1, 2)));
        });
        cases.forEach((name, work) -> {
            Object expected = work.apply(1);
            Race race = Race.of(
                    seconds,
                    () -> Case.check(work.apply(2).equals(expected), "threads changed the " + name),
                    () -> Case.check(work.apply(1).equals(expected), "the " + name + " varies"));
            rows.add("scale-threads-" + name, race.first(), "one thread", race.second());
        });
    }
}
