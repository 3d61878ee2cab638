package org.mtt4j.auto.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Nearest;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.initiation.Initiators;

/**
 * What one sensor's values show without any places. A target's values lie on a line over a few looks, and clutter does
 * so only by chance. So the straightest lines through its detections give the noise, and their slopes the targets'
 * rates.
 *
 * @param model the sensor's
 * @param noise the standard deviation of each value; the model's own if there is no line
 * @param rates the standard deviation of each value's change per second
 * @param clutter the share of the detections that seem to be false
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Tracklets(MeasurementModel model, double[] noise, double[] rates, double clutter) {
    /** Chosen: the detections that lines are drawn from, the partners that each tries, and the looks of a line. */
    private static final int PROBES = 150;

    private static final int PARTNERS = 3;
    private static final int LOOKS = 5;

    /** Chosen: the share of a period by which the look before may be off. */
    private static final double JITTER = 0.9;

    /**
     * Chosen: this share of the lines is taken to be targets' at least. From there, all within a factor of their median
     * count.
     */
    private static final double LEAST_SHARE = 0.08;

    private static final double SPREAD = 3;
    private static final int ITERATIONS = 4;

    /**
     * Derived: the median of such lines' mean squared residuals, as a share of the variance, for three degrees of
     * freedom.
     */
    private static final double MEDIAN_SHARE = 0.7;

    /** Chosen: the share of a target's detections that begin such a line, since a miss breaks it. */
    private static final double UNBROKEN = 0.55;

    /**
     * Chosen: lines by chance are steep, so the rates come from this quantile, which a Gaussian has at so many standard
     * deviations.
     */
    private static final double SLOW = 0.38;

    private static final double SLOW_SIGMAS = 0.5;

    /** Chosen: values that lie on exact lines still get this share of the noise that their sensor states. */
    private static final double LEAST_OF_STATED = 1e-3;

    /** A straight line through some detections, with each value's slope and mean squared residual. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Line(double[] slopes, double[] squares, double roughness) {}

    /** For one sensor's scans, which look at a target once in this many seconds. */
    public static Tracklets of(Scans scans, double period) {
        Search search = new Search(scans, period);
        int looks = (int) Math.min(LOOKS, Math.rint(scans.span() / period) + 1);
        int first = search.from(scans.all().get(0).time() + (looks - 1.5) * period);
        int probes = looks < 3 ? 0 : Math.min(PROBES, search.hits.size() - first);
        List<Line> lines = IntStream.range(0, probes)
                .mapToObj(k ->
                        search.straightest(first + (int) ((long) k * (search.hits.size() - first) / probes), looks))
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(Line::roughness))
                .toList();
        int count = Math.min(lines.size(), Math.max(2, (int) (LEAST_SHARE * lines.size())));
        for (int iteration = 0; iteration < ITERATIONS && count > 0; iteration++) {
            double limit = SPREAD * lines.get(count / 2).roughness;
            count = Math.max(count, Numbers.firstWhere(lines.size(), k -> lines.get(k).roughness > limit));
        }
        List<Line> straight = lines.subList(0, count);
        double[] noise = new double[search.sides.length];
        double[] rates = new double[noise.length];
        Arrays.setAll(
                noise,
                i -> Math.sqrt(Numbers.median(straight.stream()
                                .mapToDouble(line -> line.squares[i])
                                .toArray())
                        / MEDIAN_SHARE));
        DMatrixRMaj stated = search.model.noise();
        Arrays.setAll(
                noise,
                i -> Float.MIN_NORMAL
                        + (straight.isEmpty()
                                ? Math.sqrt(stated.get(i, i))
                                : Math.max(noise[i], LEAST_OF_STATED * Math.sqrt(stated.get(i, i)))));
        Arrays.setAll(
                rates,
                i -> straight.isEmpty()
                        ? 0
                        : Numbers.quantile(
                                        straight.stream()
                                                .mapToDouble(line -> Math.abs(line.slopes[i]))
                                                .toArray(),
                                        SLOW)
                                / SLOW_SIGMAS);
        return new Tracklets(
                search.model, noise, rates, probes == 0 ? 0 : Math.max(0, 1 - count / (UNBROKEN * probes)));
    }

    /**
     * The step in a period that would change the values as they change, or by half their noise, for a target beside
     * these scans' sensors.
     */
    public double step(Scans all, double period) {
        DMatrixRMaj slopes = model.jacobian(besideSensors(all));
        return IntStream.range(0, noise.length)
                .mapToDouble(i -> Math.max(rates[i] * period, noise[i] / 2)
                        / NormOps_DDRM.normF(CommonOps_DDRM.extract(slopes, i, i + 1, 0, model.axes())))
                .filter(Double::isFinite)
                .min()
                .orElse(1);
    }

    /** A state at rest about as far from these scans' sensors as they are apart. */
    public static double[] besideSensors(Scans all) {
        List<double[]> sites = all.sources().stream()
                .flatMap(one -> one.model().sensorPositions().stream())
                .toList();
        return Initiators.near(sites, all.source(0).model().axes());
    }

    private static final class Search {
        final List<Hit> hits;
        final double[] sides;
        private final MeasurementModel model;
        private final double period;

        Search(Scans scans, double period) {
            this.period = period;
            hits = scans.hits();
            model = scans.source(0).model();
            Extent extent = Extent.unwrapped(scans.detections(), scans.source(0));
            sides = IntStream.range(0, model.dimension())
                    .mapToDouble(i -> extent.side(i) + Double.MIN_NORMAL)
                    .toArray();
        }

        /** The index of the first detection at or after this time. */
        int from(double time) {
            return Numbers.firstWhere(hits.size(), j -> hits.get(j).time() >= time);
        }

        /** The straightest line from a detection back over so many looks. */
        Optional<Line> straightest(int probe, int looks) {
            Hit last = hits.get(probe);
            Nearest partners = nearest(last, new double[sides.length], PARTNERS);
            Line best = null;
            for (int rank = 0; rank < partners.size(); rank++) {
                List<Hit> own = new ArrayList<>(List.of(last, hits.get(partners.index(rank))));
                Line line = fit(own);
                while (own.size() < looks) {
                    Nearest next = nearest(own.get(own.size() - 1), line.slopes, 1);
                    if (next.size() == 0) {
                        break;
                    }
                    own.add(hits.get(next.index(0)));
                    line = fit(own);
                }
                best = own.size() == looks && (best == null || line.roughness < best.roughness) ? line : best;
            }
            return Optional.ofNullable(best);
        }

        /**
         * The detections of the look before this one that lie nearest to a line through it. Reports may come early or
         * late.
         */
        private Nearest nearest(Hit through, double[] slopes, int count) {
            Nearest near = new Nearest(count);
            for (int j = from(through.time() - (1 + JITTER) * period);
                    j < hits.size() && hits.get(j).time() < through.time() - (1 - JITTER) * period;
                    j++) {
                double square = 0;
                for (int i = 0; i < sides.length; i++) {
                    double expected = through.detection().value(i)
                            + slopes[i] * (hits.get(j).time() - through.time());
                    double off = model.residual(i, hits.get(j).detection().value(i), expected) / sides[i];
                    square += off * off;
                }
                near.offer(j, square);
            }
            return near;
        }

        private Line fit(List<Hit> own) {
            int n = own.size();
            double[] slopes = new double[sides.length];
            double[] squares = new double[sides.length];
            double roughness = 1;
            for (int i = 0; i < sides.length; i++) {
                // The sums of t, z, t², t z and z², about the first detection.
                double[] sums = new double[5];
                for (Hit hit : own) {
                    double t = hit.time() - own.get(0).time();
                    double z = model.residual(
                            i, hit.detection().value(i), own.get(0).detection().value(i));
                    Matrices.addScaled(sums, 1, new double[] {t, z, t * t, t * z, z * z});
                }
                double covariance = sums[3] - sums[0] * sums[1] / n;
                slopes[i] = covariance / (sums[2] - sums[0] * sums[0] / n);
                squares[i] = Math.max(0, sums[4] - sums[1] * sums[1] / n - slopes[i] * covariance) / Math.max(1, n - 2);
                roughness *= Math.pow(squares[i], 1.0 / sides.length);
            }
            return new Line(slopes, squares, roughness);
        }
    }
}
