package org.mtt4j.auto.internal.extended;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** Learns from the recent scans how the detections of extended targets cluster and move. Not thread-safe. */
public final class CloudFit {
    /** Chosen: the detections that the clustering is learnt from. It is learnt again when their number has doubled. */
    public static final int SAMPLE = 3000;

    private final List<List<double[]>> sample = new ArrayList<>();
    private final List<Double> times = new ArrayList<>();
    private double seen;
    private double due;
    private double period = 1;

    /** How far a usual target moves in a period, in metres. */
    double step;

    /** Null until some scan has had a cluster. */
    @Nullable
    Clustering clustering;

    /** Learns from these scans alone, for a run that knows them beforehand. */
    void learnFrom(List<Scan> scans) {
        scans.forEach(scan -> keep(scan.time(), Clustering.places(scan)));
        learn();
        due = Double.POSITIVE_INFINITY;
    }

    /** Takes the places of a scan. Returns whether it has learnt anew. */
    boolean add(double time, List<double[]> places) {
        keep(time, places);
        if (seen < due) {
            return false;
        }
        learn();
        return true;
    }

    private void keep(double time, List<double[]> places) {
        sample.add(places);
        times.add(time);
        seen += places.size();
        while (sample.size() > SAMPLE / 10
                || (sample.size() > 3
                        && sample.stream().skip(1).mapToInt(List::size).sum() > SAMPLE)) {
            sample.remove(0);
            times.remove(0);
        }
    }

    private void learn() {
        clustering = Clustering.of(sample).orElse(clustering);
        period = ScanNodesBuilder.interval(times.stream().mapToDouble(time -> time));
        step = clustering == null ? 0 : clustering.step(sample, times, period);
        due = clustering == null || times.size() < 3 ? 0 : seen + Math.min(seen, 10 * SAMPLE);
    }

    /** One time alone gives no period. */
    boolean knowsPeriod(double time) {
        return times.get(0) != time || due == Double.POSITIVE_INFINITY;
    }

    /** What was given, with the estimates so far. */
    SceneParameters model(SceneParameters given) {
        return clustering == null
                ? given
                : given.estimated(Key.PERIOD, period)
                        .estimated(Key.TARGET_SIZE, clustering.size())
                        .estimated(Key.TARGET_DETECTIONS, clustering.count());
    }

    void write(StateWriter out) {
        out.number(seen)
                .number(due)
                .number(period)
                .list(times, out::number)
                .list(sample, places -> out.list(places, out::numbers));
        out.numbers(
                clustering == null
                        ? new double[0]
                        : new double[] {
                            clustering.reach(),
                            clustering.size(),
                            clustering.count(),
                            clustering.share(),
                            clustering.volume(),
                            clustering.perScan(),
                            step
                        });
    }

    /** Fills a new one. */
    void read(StateReader in) {
        seen = in.number();
        due = in.number();
        period = in.number();
        times.addAll(in.list(in::number));
        sample.addAll(in.list(() -> in.list(in::numbers)));
        double[] found = in.numbers();
        clustering =
                found.length < 6 ? null : new Clustering(found[0], found[1], found[2], found[3], found[4], found[5]);
        step = found.length < 7 ? 0 : found[6];
    }
}
