package org.mtt4j.examples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.motion.CoordinatedTurn;
import org.mtt4j.core.simulation.Draws;
import org.mtt4j.filters.ExtendedKalmanFilter;
import org.mtt4j.filters.ImmFilter;
import org.mtt4j.filters.UnscentedFilter;

/** An aircraft flies straight legs and hard turns. An IMM filter errs less than the best single model. */
public final class ManoeuvringAircraft {
    private static final MeasurementModel RADAR = Polar.from(0, 0).range(50).bearing(0.002);
    private static final double STEP = 2;

    private ManoeuvringAircraft() {}

    public static void main(String[] args) {
        List<double[]> truth = new ArrayList<>(List.of(new double[] {-20_000, 15_000, 200, 0}));
        for (int k = 1; k < 240; k++) {
            truth.add(CoordinatedTurn.atRate(k % 60 < 45 ? 0 : Math.toRadians(k < 120 ? 3 : -5), 0)
                    .propagate(truth.get(k - 1), STEP));
        }
        double[] noises = {0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000};
        double straight = Arrays.stream(noises)
                .map(q -> error(new ExtendedKalmanFilter(ConstantVelocity.inPlane(q)), truth))
                .min()
                .orElseThrow();
        double turning = Arrays.stream(noises)
                .map(q -> error(new UnscentedFilter(CoordinatedTurn.ofUnknownRate(1, 1e-6 * q)), truth))
                .min()
                .orElseThrow();
        double mixed = error(
                ImmFilter.of(
                        List.of(
                                new ExtendedKalmanFilter(ConstantVelocity.inPlane(0.1)),
                                new UnscentedFilter(CoordinatedTurn.ofUnknownRate(10, 3e-4))),
                        30,
                        0.75,
                        0.25),
                truth);
        System.out.printf(
                Locale.ROOT,
                "RMS error: best constant velocity %.0f m, best coordinated turn %.0f m, IMM %.0f m%n",
                straight,
                turning,
                mixed);
        System.out.printf(Locale.ROOT, "IMM errs %.0f %% less%n", 100 * (1 - mixed / Math.min(straight, turning)));
    }

    private static <S> double error(Filter<S> filter, List<double[]> truth) {
        Random random = new Random(1);
        int n = filter.motion().dimension();
        int runs = 10;
        double squares = 0;
        for (int run = 0; run < runs; run++) {
            S state = filter.start(Gaussian.independent(
                    Arrays.copyOf(truth.get(0), n), Arrays.copyOf(new double[] {100, 100, 20, 20, 0.01}, n)));
            for (double[] real : truth.subList(1, truth.size())) {
                state = filter.expect(filter.predict(state, STEP), RADAR).update(Draws.detection(RADAR, real, random));
                Gaussian estimate = filter.estimate(state);
                squares += Math.pow(Math.hypot(estimate.mean(0) - real[0], estimate.mean(1) - real[1]), 2);
            }
        }
        return Math.sqrt(squares / (runs * (truth.size() - 1)));
    }
}
