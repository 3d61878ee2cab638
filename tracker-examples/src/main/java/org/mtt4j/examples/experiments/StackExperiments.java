package org.mtt4j.examples.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.assoc.search.TreeSearch;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.assoc.trackers.StackTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.simulation.Draws;
import org.mtt4j.examples.plot.Plot;
import org.mtt4j.filters.ExtendedKalmanFilter;

/** The dissertation's experiments with the stack tracker. Figures are named by the clutter density per unit area. */
final class StackExperiments {
    private static final TreeSearch STACK = TreeSearch.stack(512).withBudget(1000);
    private static final TreeSearch SMALL_STACK = TreeSearch.stack(256).withBudget(100);

    private StackExperiments() {}

    private static Polar radar(double degrees, double range) {
        return Polar.from(0, 0).bearing(Math.toRadians(degrees)).range(range);
    }

    private static void figures(Lab lab, double density, double[] values, String... names) {
        for (int i = 0; i < names.length; i++) {
            lab.figure(names[i] + Lab.at(density), values[i]);
        }
    }

    static void circle(Lab lab) {
        for (double density : new double[] {0, 1, 2}) {
            figures(
                    lab,
                    density,
                    lab.means(random -> {
                        SearchScene scene = circleScene(density, random);
                        return Stream.of(
                                        scene.byStack(false, STACK),
                                        scene.byStack(true, STACK),
                                        scene.byPda(),
                                        scene.byParticles(random))
                                .mapToDouble(scene::diverged)
                                .toArray();
                    }),
                    "contacts",
                    "cells",
                    "ekf-pda",
                    "particle");
        }
        SearchScene scene = circleScene(1, lab.random());
        scene.plot("A target that bounces inside a circle", "stack-circle", scene.byStack(false, STACK));
    }

    private static SearchScene circleScene(double density, RandomGenerator random) {
        MotionModel motion = new SearchScene.Steps(0.01, 0, 1.5);
        double radius = Math.sqrt(random.nextDouble());
        double angle = random.nextDouble(2 * Math.PI);
        double[] start = {
            radius * Math.sin(angle),
            radius * Math.cos(angle),
            Math.sqrt(0.5) * random.nextGaussian(),
            Math.sqrt(0.5) * random.nextGaussian()
        };
        return new SearchScene(
                List.of(SearchScene.path(start, motion, 0.15, random)),
                motion,
                radar(1, 0.01),
                0.15,
                0.9,
                density,
                1,
                random);
    }

    static void linear(Lab lab) {
        for (double density : new double[] {0, 1, 2}) {
            figures(
                    lab,
                    density,
                    lab.means(random -> {
                        SearchScene scene = linearScene(density, random);
                        return Stream.of(scene.byStack(false, STACK), scene.byPda(), scene.byParticles(random))
                                .mapToDouble(scene::diverged)
                                .toArray();
                    }),
                    "contacts",
                    "ekf-pda",
                    "particle");
        }
        SearchScene scene = linearScene(1, lab.random());
        scene.plot("Nearly straight motion in clutter", "stack-linear", scene.byStack(false, STACK));
    }

    private static SearchScene linearScene(double density, RandomGenerator random) {
        MotionModel motion = new SearchScene.Steps(5e-4, 0.5, 0);
        double[] start = {20, 20, Math.sqrt(0.02) * random.nextGaussian(), Math.sqrt(0.02) * random.nextGaussian()};
        return new SearchScene(
                List.of(SearchScene.path(start, motion, 1, random)),
                motion,
                radar(0.15, 0.25),
                1,
                0.9,
                density,
                3,
                random);
    }

    static void twoTargets(Lab lab) {
        double[] densities = {0.5, 1, 2};
        double[][] paper = {{9, 16, 20}, {18, 22, 32}};
        for (int level = 0; level < densities.length; level++) {
            double density = densities[level];
            double[] shares = lab.means(random -> {
                SearchScene scene = pairScene(density, random);
                List<List<List<Gaussian>>> runs =
                        List.of(scene.byStack(false, SMALL_STACK), scene.byStack(true, SMALL_STACK), scene.byPda());
                return DoubleStream.concat(
                                runs.stream().mapToDouble(scene::diverged),
                                runs.stream().mapToDouble(scene::lost))
                        .toArray();
            });
            figures(lab, density, shares, "contacts", "cells", "jpda", "lost-contacts");
            lab.figure("lost-cells" + Lab.at(density), shares[4], paper[0][level]);
            lab.figure("lost-jpda" + Lab.at(density), shares[5], paper[1][level]);
        }
        figures(
                lab,
                1,
                lab.means(random -> {
                    SearchScene own = pairScene(1, random);
                    return Stream.of(own.whole(StackTracker::using, 0.1), own.whole(JpdaTracker::using, 0.1))
                            .flatMapToDouble(Arrays::stream)
                            .toArray();
                }),
                "whole-stack-missed",
                "whole-stack-false",
                "whole-jpda-missed",
                "whole-jpda-false");
        SearchScene scene = pairScene(1, lab.random());
        scene.plot("Two targets cross and turn back", "stack-two-targets", scene.byStack(false, SMALL_STACK));
    }

    private static SearchScene pairScene(double density, RandomGenerator random) {
        return new SearchScene(
                Stream.of(new double[] {9, 10, 0.075, -0.075}, new double[] {11, 10, -0.075, -0.075})
                        .map(start -> turningBack(start, random))
                        .toList(),
                new SearchScene.Steps(2e-4, 0.5, 0),
                radar(0.1, 0.01),
                1,
                0.85,
                density,
                1,
                random);
    }

    private static List<double[]> turningBack(double[] start, RandomGenerator random) {
        List<double[]> path = new ArrayList<>(List.of(start));
        for (int k = 1; k <= SearchScene.SCANS; k++) {
            double[] last = path.get(k - 1);
            if (k <= 30 || k > 40) {
                path.add(Draws.step(new SearchScene.Steps(1e-5, 0.5, 0), last, 1, random));
            } else {
                double ax = -0.2 * path.get(30)[2];
                double ay = -0.2 * path.get(30)[3];
                path.add(
                        new double[] {last[0] + last[2] + ax / 2, last[1] + last[3] + ay / 2, last[2] + ax, last[3] + ay
                        });
            }
        }
        return path;
    }

    static void validation(Lab lab) {
        Plot plot = new Plot("Tracks that validation leaves alive", "scan", "% of tracks");
        for (double density : new double[] {0.01, 0.03}) {
            for (boolean real : new boolean[] {false, true}) {
                double[] alive = lab.means(random -> alive(real, density, random));
                lab.figure(real + Lab.at(density), alive[9]);
                plot.line(
                        real + " at " + density,
                        IntStream.rangeClosed(1, 10).asDoubleStream().toArray(),
                        alive);
            }
        }
        plot.save("stack-validation");
    }

    private static double[] alive(boolean real, double density, RandomGenerator random) {
        MotionModel motion = new SearchScene.Steps(0.25, 0.5, 0);
        Sensor sensor = Sensor.of(Position.inPlane(0.2))
                .withDetectionProbability(0.7)
                .withClutterDensity(density)
                .withBirthDensity(1e-12);
        List<double[]> path = SearchScene.path(new double[] {10, 10, 0, 0}, motion, 1, random);
        Tracker tracker = StackTracker.using(new ExtendedKalmanFilter(motion))
                .search(TreeSearch.stack(256).withBudget(30))
                .branchOnCells()
                .withoutInitiation()
                .known(0, SearchScene.known(path.get(0)))
                .build();
        return IntStream.rangeClosed(1, 10)
                .mapToDouble(time -> {
                    List<Detection> contacts = new ArrayList<>(
                            Stream.generate(() -> Detection.of(random.nextDouble(-30, 50), random.nextDouble(-30, 50)))
                                    .limit(Draws.poisson(density * 6400, random))
                                    .toList());
                    if (real && random.nextDouble() < 0.7) {
                        contacts.add(Draws.detection(sensor.model(), path.get(time), random));
                    }
                    return Lab.percent(
                            !tracker.update(new Scan(time, sensor, contacts)).isEmpty());
                })
                .toArray();
    }
}
