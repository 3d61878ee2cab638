package org.mtt4j.auto.internal.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.SensorConfiguration;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.smoothing.BatchSmoother;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * The sensors' offsets in bearing, position and clock, by generalised least squares on tracks that several of them see.
 * Offsets are taken one at a time, the clearest first, for as long as the data show one.
 */
public final class Offsets {
    /** Chosen: the chi-square that each number must reach. It is high, since real errors are not independent. */
    public static final double SIGNIFICANT = 12;

    /** The first sensor is the reference, so its own turn must explain this much more than any other offset. */
    private static final double REFERENCE_PRICE = 10;

    private static final List<Key<?>> KINDS = List.of(Key.BEARING_OFFSET, Key.POSITION_OFFSET, Key.CLOCK_OFFSET);

    /** Among a sensor's unknowns, those of each kind start here. */
    private static final int[] STARTS = {0, 1, 3, 4};

    private static final int PER_SENSOR = 4;

    private final List<String> names;
    private final int mostDisplaced;
    private final double[][] normal;
    private double surcharge;
    private double[] sigmas = Numbers.filled(PER_SENSOR, Double.POSITIVE_INFINITY);

    /** Takes the sensors' names, the reference first, and the most sensors that may be found displaced. */
    public Offsets(List<String> names, int mostDisplaced) {
        this.mostDisplaced = mostDisplaced;
        this.names = names;
        normal = new double[PER_SENSOR * names.size()][PER_SENSOR * names.size() + 1];
    }

    /**
     * With priors of these standard deviations, for a geometry in which some offsets together change next to nothing.
     */
    public Offsets within(double radians, double metres, double seconds) {
        sigmas = new double[] {radians, metres, metres, seconds};
        return this;
    }

    /**
     * Judges it as one of so many such tests, of which any might pass by chance. Bonferroni's correction adds 2 ln n to
     * a chi-square.
     */
    Offsets oneOf(int tests) {
        surcharge = 2 * Math.log(tests);
        return this;
    }

    /** How many offsets were estimated. */
    public static long count(SceneParameters model) {
        return model.sensors().stream()
                .flatMapToDouble(name -> Arrays.stream(SensorConfiguration.offsets(model, name)))
                .filter(value -> value != 0)
                .count();
    }

    /** Whether the later model's offsets move what a sensor would see of any of these states by more than its noise. */
    public static boolean jump(Source source, SceneParameters before, SceneParameters after, Stream<double[]> states) {
        if (Arrays.equals(
                SensorConfiguration.offsets(before, source.name()),
                SensorConfiguration.offsets(after, source.name()))) {
            return false;
        }
        MeasurementModel old =
                before.configuration(source.name()).apply(source.sensor()).model();
        MeasurementModel now =
                after.configuration(source.name()).apply(source.sensor()).model();
        DMatrixRMaj noise = now.noise();
        return states.anyMatch(state -> {
            double[] then = old.measure(state);
            double[] next = now.measure(state);
            return IntStream.range(0, next.length)
                    .anyMatch(i -> Math.pow(now.residual(i, next[i], then[i]), 2) > noise.get(i, i));
        });
    }

    /** Takes a track that was smoothed under the present offsets, with the name and the sensor of each observation. */
    public void add(BatchSmoother track, IntFunction<String> name, IntFunction<Sensor> sensor) {
        track.regress(
                (index, state) -> {
                    int axes = state.length / 2;
                    int first = PER_SENSOR * names.indexOf(name.apply(index));
                    double[] centre = SensorConfiguration.centre(sensor.apply(index));
                    double[][] effects = new double[normal.length][state.length];
                    effects[first][0] = state[1] - centre[1];
                    effects[first][1] = centre[0] - state[0];
                    effects[first][axes] = state[axes + 1];
                    effects[first][axes + 1] = -state[axes];
                    effects[first + 1][0] = 1;
                    effects[first + 2][1] = 1;
                    for (int axis = 0; axis < axes; axis++) {
                        effects[first + 3][axis] = -state[axes + axis];
                    }
                    return effects;
                },
                normal);
    }

    /** One offset of one sensor. */
    private record Candidate(int sensor, int kind) {
        IntStream unknowns() {
            return IntStream.range(STARTS[kind], STARTS[kind + 1]).map(k -> PER_SENSOR * sensor + k);
        }

        boolean displaces() {
            return KINDS.get(kind).equals(Key.POSITION_OFFSET);
        }

        double price() {
            return SIGNIFICANT * (STARTS[kind + 1] - STARTS[kind]) + (sensor == 0 ? REFERENCE_PRICE : 0);
        }
    }

    /** The model under which the tracks were smoothed, with the offsets that they show in place of its estimates. */
    public SceneParameters fitted(SceneParameters model) {
        List<Candidate> open = new ArrayList<>();
        double[] right = new double[normal.length];
        Arrays.setAll(right, k -> normal[k][normal.length]);
        SceneParameters next = model;
        for (int sensor = 0; sensor < names.size(); sensor++) {
            String name = names.get(sensor);
            for (int kind = 0; kind < (sensor == 0 ? 1 : KINDS.size()); kind++) {
                if (!model.isGiven(name, KINDS.get(kind))) {
                    open.add(new Candidate(sensor, kind));
                    // The residuals as they would be without the present estimate.
                    new Candidate(sensor, kind)
                            .unknowns()
                            .forEach(k -> Matrices.addScaled(
                                    right, SensorConfiguration.offsets(model, name)[k % PER_SENSOR], normal[k]));
                    next = next.has(name, KINDS.get(kind)) ? next.estimated(name, KINDS.get(kind)) : next;
                }
            }
        }
        List<Candidate> chosen = select(open, right);
        double[] solution = solve(chosen, right);
        int at = 0;
        for (Candidate one : chosen) {
            int count = (int) one.unknowns().count();
            next = next.estimated(
                    names.get(one.sensor), KINDS.get(one.kind), Arrays.copyOfRange(solution, at, at + count));
            at += count;
        }
        return next;
    }

    /** Stepwise: adds or drops the offset that gains most, until none does. */
    private List<Candidate> select(List<Candidate> open, double[] right) {
        List<Candidate> chosen = List.of();
        for (double most = 0; ; ) {
            List<Candidate> best = chosen;
            for (Candidate one : open) {
                List<Candidate> tried = new ArrayList<>(chosen);
                if (!tried.remove(one)) {
                    tried.add(one);
                }
                double gain = gain(tried, right);
                if (gain > most + 1e-6
                        && tried.stream().filter(Candidate::displaces).count() <= mostDisplaced) {
                    most = gain;
                    best = tried;
                }
            }
            if (best.equals(chosen)) {
                return chosen;
            }
            chosen = best;
        }
    }

    /** The fall in chi-square that these offsets bring, less their prices. */
    private double gain(List<Candidate> some, double[] right) {
        double[] solution = solve(some, right);
        int[] unknowns = some.stream().flatMapToInt(Candidate::unknowns).toArray();
        return IntStream.range(0, unknowns.length)
                        .mapToDouble(k -> solution[k] * right[unknowns[k]])
                        .sum()
                - some.stream().mapToDouble(one -> one.price() + surcharge).sum();
    }

    private double[] solve(List<Candidate> some, double[] right) {
        int[] unknowns = some.stream().flatMapToInt(Candidate::unknowns).toArray();
        int count = unknowns.length;
        double[] matrix = new double[count * count];
        Arrays.setAll(
                matrix,
                i -> normal[unknowns[i / count]][unknowns[i % count]]
                        + (i / count == i % count ? Math.pow(sigmas[unknowns[i / count] % PER_SENSOR], -2) : 0));
        return Matrices.divide(
                Arrays.stream(unknowns).mapToDouble(k -> right[k]).toArray(), Matrices.cholesky(matrix, count), count);
    }
}
