package org.mtt4j.bench;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.filter.DefaultMeasurementModel;
import org.apache.commons.math3.filter.DefaultProcessModel;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.KalmanFilter;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;
import org.mtt4j.toolkit.tuning.Tuner;

/** Whole trackers. */
final class TrackingCases {
    private TrackingCases() {}

    static Case jpdaTracker() {
        return new Case(
                "jpda-tracker",
                () -> {
                    List<List<Scan>> scenes = IntStream.rangeClosed(1, 3)
                            .mapToObj(Workloads::clutter)
                            .toList();
                    Function<List<Scan>, Object> run = scans -> rows(
                            JpdaTracker.using(new KalmanFilter(ConstantVelocity.inPlane(0.5)))
                                    .build(),
                            scans);
                    // The truth has 570 to 700 rows per scene.
                    scenes.forEach(scans ->
                            Case.check(Math.abs((int) run.apply(scans) - 630) < 100, "the number of track rows"));
                    return Case.cycling(scenes, run);
                },
                new Case.Installed(
                        "stonesoup",
                        "stonesoup_jpda.py",
                        List.of("clutter-1.csv", "clutter-2.csv", "clutter-3.csv"),
                        new Case.Peer("Stone Soup JPDA", 217)));
    }

    static int rows(Tracker tracker, List<Scan> scans) {
        int rows = 0;
        for (Scan scan : scans) {
            rows += tracker.update(scan).size();
        }
        return rows;
    }

    /** Settings and smoothed tracks from nothing, against one online pass with those settings. */
    static Case auto(String name, Supplier<List<Scan>> scene) {
        Settings alone = Settings.none().with(Setting.THREADS, 1);
        return new Case(
                name,
                () -> {
                    List<Scan> scans = scene.get();
                    Case.check(!Tracking.run(scans, alone).trajectories().isEmpty(), "no track");
                    return () -> Tracking.run(scans, alone);
                },
                new Case.Java("one plain pass with the settings found", () -> {
                    List<Scan> scans = scene.get();
                    Settings found = Tuner.estimate(scans, alone).settings();
                    return () -> rows(Tracking.online(found), scans);
                }));
    }

    static Case kalman() {
        List<double[]> points = new Random(1)
                .doubles(64)
                .mapToObj(noise -> new double[] {100 * noise, 50 - 20 * noise})
                .toList();
        MotionModel motion = ConstantVelocity.inPlane(0.5);
        MeasurementModel model = Position.inPlane(10);
        Gaussian prior = Gaussian.independent(new double[4], 10, 10, 10, 10);
        Supplier<org.apache.commons.math3.filter.KalmanFilter> theirs =
                () -> new org.apache.commons.math3.filter.KalmanFilter(
                        new DefaultProcessModel(
                                motion.jacobian(new double[4], 1).get2DData(),
                                new double[4][1],
                                motion.noise(1).get2DData(),
                                new double[4],
                                prior.covariance().get2DData()),
                        new DefaultMeasurementModel(
                                model.jacobian(new double[4]).get2DData(),
                                model.noise().get2DData()));
        return new Case(
                "kalman",
                () -> {
                    KalmanFilter filter = new KalmanFilter(motion);
                    Gaussian[] state = {prior};
                    var check = theirs.get();
                    check.predict();
                    check.correct(points.get(0));
                    Case.check(
                            Math.abs(filter.expect(filter.predict(prior, 1), model)
                                                    .update(Detection.of(points.get(0)))
                                                    .mean(2)
                                            - check.getStateEstimation()[2])
                                    < 1e-9,
                            "a Kalman step");
                    return Case.cycling(
                            points.stream().map(Detection::of).toList(),
                            detection -> state[0] = filter.expect(filter.predict(state[0], 1), model)
                                    .update(detection));
                },
                new Case.Java("Commons Math", () -> {
                    var filter = theirs.get();
                    return Case.cycling(points, point -> {
                        filter.predict();
                        filter.correct(point);
                        return filter;
                    });
                }));
    }
}
