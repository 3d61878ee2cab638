package org.mtt4j.assoc.internal.batch;

import java.util.Arrays;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.assoc.internal.sensors.Shot;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.core.internal.Numbers;

/**
 * When a target is detected, and when it ends. It dies at a constant rate. For each scanning sensor it passes between
 * the classes of {@link Visibility}, once in each gap between two detections in which that sensor has looked at it.
 * Its reports follow {@link ReportGaps}.
 *
 * <p>A target's state is an array: the time of its last report, the bin of the gap before that, and the
 * probabilities of the classes for each sensor.
 */
public final class MissModel {
    private static final int REPORT_TIME = 0;
    private static final int REPORT_BIN = 1;

    /** A sum is complete when all that is left is under this share of it. */
    private static final double TOLERANCE = 1e-3;

    private final SceneModel model;
    private final int sensors;
    private final double deathRate;

    /** The state of a target that no sensor has looked at. */
    private final double[] initial;

    public MissModel(SceneModel model) {
        this.model = model;
        sensors = model.sensors().size();
        deathRate = -Math.log(model.survival()) / model.period();
        initial = initial();
    }

    /** Where a sensor's probabilities start in a target's state. */
    public static int offset(int sensor) {
        return 2 + Visibility.CLASSES * sensor;
    }

    private double[] initial() {
        double[] known = new double[offset(sensors)];
        known[REPORT_TIME] = Double.NaN;
        known[REPORT_BIN] = -1;
        for (int s = 0; s < sensors; s++) {
            for (int k = 0; k < Visibility.CLASSES; k++) {
                known[offset(s) + k] = model.sensors().get(s).visibility().initial(k);
            }
        }
        return known;
    }

    /** The state of a target after its first detection. */
    public double[] start(Node first) {
        double[] known = initial.clone();
        if (first.layer.reports) {
            known[REPORT_TIME] = first.lastLayer.time;
        } else {
            observe(known, first.layer.slot, 0, first);
        }
        return known;
    }

    /** A copy of a target's state, with room for the sensors that have come since. */
    private double[] copy(double[] known) {
        if (known.length == offset(sensors)) {
            return Arrays.copyOf(known, known.length);
        }
        double[] longer = initial.clone();
        System.arraycopy(known, 0, longer, 0, known.length);
        return longer;
    }

    private void predict(double[] known, int sensor) {
        model.sensors().get(sensor).visibility().predict(known, offset(sensor));
    }

    /** The number of looks that a sensor took between a detection and a later layer, without those two. */
    public static double missedLooks(int sensor, Node last, ScanNodes next) {
        double own = next.slot == sensor && !next.reports ? 1 : 0;
        return Math.max(0, last.looks(sensor, next) - own);
    }

    /** The number of detections that a target in plain view would have given between two of its own. */
    public static double due(Node last, Node next) {
        double due = 0;
        for (int sensor = 0; sensor < next.prior.hazards().length; sensor++) {
            due += missedLooks(sensor, last, next.layer)
                    * Numbers.oneMinusExp(Math.min(last.hazard(sensor), next.hazard(sensor)));
        }
        return due;
    }

    /**
     * The number of detections that a target in plain view would have given since its last one, from the sensor that
     * sees it least often.
     */
    public static double due(Node last, ScanNodes horizon) {
        double due = 0;
        for (int sensor = 0; sensor < last.prior.hazards().length; sensor++) {
            double own = last.looks(sensor, horizon) * Numbers.oneMinusExp(last.hazard(sensor));
            due = sensor == 0 || due == 0 ? own : last.hazard(sensor) > 0 ? Math.min(due, own) : due;
        }
        return due;
    }

    /** The total hazard of the looks that missed a target between two of its detections. */
    public static double missedHazard(int sensor, Node last, Node next) {
        double looks = missedLooks(sensor, last, next.layer);
        return looks == 0 ? 0 : looks * Math.min(last.hazard(sensor), next.hazard(sensor));
    }

    /**
     * A target's survival and silence between two of its detections.
     *
     * @param logLikelihood of surviving, of the misses and of the detection; for a report, a density per period
     * @param known what is known of the target afterwards
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Gap(double logLikelihood, double[] known) {}

    public Gap between(double[] known, Node last, Node next) {
        double[] after = copy(known);
        double likelihood = 1;
        for (int s = 0; s < sensors; s++) {
            double missed = missedHazard(s, last, next);
            if (missed > 0 || (next.layer.slot == s && !next.layer.reports)) {
                predict(after, s);
                likelihood *= observe(after, s, missed, next);
            }
        }
        if (next.layer.reports) {
            double since = Double.isNaN(known[REPORT_TIME]) ? last.lastLayer.time : known[REPORT_TIME];
            int bin = model.gaps().bin(next.time() - since);
            likelihood *= model.gaps().probability((int) known[REPORT_BIN], bin)
                    * model.period()
                    / model.gaps().width(bin);

            after[REPORT_TIME] = next.lastLayer.time;
            after[REPORT_BIN] = bin;
        }
        if (next.layer.shot.number > last.lastLayer.shot.number) {
            likelihood *= Math.pow(Shot.SURVIVAL, next.layer.shot.number - last.lastLayer.shot.number);
        }
        return new Gap(Math.log(likelihood) - last.mortality * deathRate * (next.time() - last.lastLayer.time), after);
    }

    /** Bayes' rule over one sensor's classes, in place. Returns the likelihood. */
    private double observe(double[] known, int sensor, double missedHazard, Node next) {
        boolean detects = next.layer.slot == sensor && !next.layer.reports;

        double total = Visibility.weigh(
                known, offset(sensor), missedHazard, detects ? next.hazard(sensor) : Double.POSITIVE_INFINITY);
        for (int at = offset(sensor); at < offset(sensor + 1); at++) {
            known[at] /= total;
        }
        return total;
    }

    /**
     * The two ways in which a target gives no detection up to some time.
     *
     * @param dead the chance that it died unseen
     * @param alive the chance that it is still there, and has been missed
     */
    public record Silence(double dead, double alive) {
        public double total() {
            return dead + alive;
        }
    }

    /** The chances of silence from a track's last detection up to and including a layer. */
    public Silence after(double[] known, Node last, ScanNodes horizon) {
        Silence plain = until(known, last, horizon, horizon.time);
        int cuts = horizon.shot.number - last.lastLayer.shot.number;
        if (cuts <= 0) {
            return plain;
        }
        double replaced = (1 - Shot.SURVIVAL) * withinShot(known, last, horizon).total();
        return new Silence(replaced + Shot.SURVIVAL * plain.dead, Math.pow(Shot.SURVIVAL, cuts) * plain.alive);
    }

    /** The same up to the end of the detection's shot, if that comes first. */
    public Silence withinShot(double[] known, Node last, ScanNodes horizon) {
        return until(known, last, horizon, Math.min(horizon.time, last.lastLayer.shot.end));
    }

    /** Up to a time before the horizon, or at it. The time of death is summed over doubling intervals. */
    private Silence until(double[] known, Node last, ScanNodes horizon, double end) {
        double whole = horizon.time - last.lastLayer.time;
        double span = Math.max(0, end - last.lastLayer.time);
        if (horizon.index <= last.lastLayer.index) {
            return new Silence(0, 1);
        }
        double[] next = copy(known);
        for (int s = 0; s < sensors; s++) {
            if (last.looks(s, horizon) > 0) {
                predict(next, s);
            }
        }
        double dead = 0;
        double living = 1;
        for (double from = 0, to = Math.min(span, model.period());
                from < span;
                from = to, to = Math.min(span, 2 * to)) {
            double unseen = unseen(next, last, horizon, Math.max(from, (from + to - model.period()) / 2) / whole);
            double dying = living * Numbers.oneMinusExp(last.mortality * deathRate * (to - from));
            dead += dying * unseen;
            living -= dying;
            if (living * unseen < TOLERANCE * dead) {
                break;
            }
        }
        return new Silence(
                dead,
                Math.exp(-last.mortality * deathRate * span)
                        * unseen(next, last, horizon, span < whole ? span / whole : 1));
    }

    /** The chance of no detection in this share of the way to the horizon. */
    private double unseen(double[] known, Node last, ScanNodes horizon, double share) {
        double unseen = 1;
        for (int s = 0; s < sensors; s++) {
            double looks = last.looks(s, horizon);
            unseen *= looks > 0 ? Visibility.missed(known, offset(s), share * looks * last.hazard(s)) : 1;
        }
        return last.layer.reports
                ? unseen
                        * model.gaps().longerThan((int) known[REPORT_BIN], share * (horizon.time - last.lastLayer.time))
                : unseen;
    }

    /**
     * The chance that a target at this place, there since the start, has lasted and is first seen in this layer; for
     * reports, a density per period.
     */
    double firstSeenSince(double start, ScanNodes layer, double[] hazards) {
        double first = Math.exp(-deathRate * (layer.time - start));
        for (int s = 0; s < hazards.length; s++) {
            if (first < Math.ulp(1.0)) {
                // Many sensors soon leave no chance, and need not all be asked.
                return 0;
            }
            double looks = layer.changesCoverage(s)
                    ? Math.floor((layer.time - start) / model.period()) + (layer.slot == s ? 1 : 0)
                    : layer.looks(s);
            double missed = Visibility.missed(initial, offset(s), looks * hazards[s]);
            first *= layer.slot == s && !layer.reports
                    ? Visibility.missed(initial, offset(s), Math.max(0, looks - 1) * hazards[s]) - missed
                    : missed;
        }
        return layer.reports ? first * model.gaps().waiting(layer.time - start) : first;
    }
}
