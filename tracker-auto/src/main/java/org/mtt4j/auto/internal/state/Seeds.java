package org.mtt4j.auto.internal.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.KalmanFilter;

/**
 * The tracks that the caller has seeded, until detections bear them out. Each goes straight on, and gives its id to the
 * first new track that is near it or has its name. Not thread-safe.
 */
public final class Seeds {
    /** Chosen: the squared distance, in standard deviations, within which a new track is a seed's. */
    private static final double GATE = 25;

    /** Chosen: the periods for which a seed waits. */
    private static final double PATIENCE = 12;

    private final List<Track> waiting = new ArrayList<>();
    private int axes;

    /** For a state whose position has so many axes. */
    public void add(Track seed, int positionAxes) {
        waiting.add(seed);
        axes = positionAxes;
    }

    public boolean remove(long id) {
        return waiting.removeIf(seed -> seed.id() == id);
    }

    /** Where each is expected at this time. */
    public List<Track> at(double time) {
        return waiting.stream()
                .filter(seed -> seed.time() <= time)
                .map(seed -> new Track(
                        seed.id(),
                        time,
                        new KalmanFilter(ConstantVelocity.of(new double[axes]))
                                .predict(seed.state().head(2 * axes), time - seed.time())
                                .withAttributes(seed.state().attributes()),
                        seed.existence(),
                        Optional.empty()))
                .toList();
    }

    /** Hands over the id of the seed that a new track with this estimate continues, if there is one. */
    public Optional<Long> claim(double time, Gaussian estimate) {
        Optional<Long> id = at(time).stream()
                .filter(seed -> distance(seed, estimate) < GATE)
                .min(Comparator.comparingDouble(seed -> distance(seed, estimate)))
                .map(Track::id);
        id.ifPresent(this::remove);
        return id;
    }

    private double distance(Track seed, Gaussian estimate) {
        Optional<String> name = estimate.attributes().get(Attribute.IDENTITY);
        if (name.isPresent() && seed.get(Attribute.IDENTITY).isPresent()) {
            return name.equals(seed.get(Attribute.IDENTITY)) ? 0 : Double.POSITIVE_INFINITY;
        }
        double[] both = seed.state().head(axes).covariance().data;
        Matrices.addScaled(both, 1, estimate.head(axes).covariance().data);
        return Gaussian.adopt(seed.state().head(axes).mean(), both)
                .distanceSquared(estimate.head(axes).mean());
    }

    /** A method's report with the seeds that still wait, given the period or an infinite one. */
    public LiveMethod.Report addedTo(LiveMethod.Report report, double time, DoubleSupplier period) {
        waiting.removeIf(seed -> time - seed.time() > PATIENCE * period.getAsDouble()
                || report.rows().stream().anyMatch(row -> row.id() == seed.id()));
        if (waiting.isEmpty()) {
            return report;
        }
        List<Track> rows = Stream.concat(report.rows().stream(), at(time).stream())
                .sorted(Comparator.comparingLong(Track::id))
                .toList();
        return new LiveMethod.Report(
                rows,
                report.complete(),
                report.alive()
                        .map(ids -> Stream.concat(ids.stream(), waiting.stream().map(Track::id))
                                .collect(Collectors.toSet())));
    }

    public void write(StateWriter out) {
        out.count(axes).list(waiting, out::track);
    }

    public void read(StateReader in) {
        if (in.version() > 2) {
            axes = in.count();
            waiting.addAll(in.list(in::track));
        }
    }
}
