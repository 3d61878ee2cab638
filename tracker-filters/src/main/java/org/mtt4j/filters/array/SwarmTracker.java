package org.mtt4j.filters.array;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Sampling;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * What the array filters share: the checks, the power levels, the prediction, the ids and the saved state. Powers are
 * in units of the noise.
 */
abstract class SwarmTracker implements SnapshotTracker {
    /** A source fainter than this, in one snapshot, could not be told from noise. */
    private static final double LEAST_POWER = 3;

    final ArrayModel model;
    final SourceGrid grid;
    private final SensorArray array;
    private final String kind;
    private List<Swarm> swarms = List.of();
    private Levels levels = Levels.NONE;
    private double time = Double.NEGATIVE_INFINITY;
    private long seed;
    private long labels;

    SwarmTracker(String kind, SensorArray array, SourceGrid grid, ArrayModel model, long seed) {
        this.kind = kind;
        this.array = array;
        this.grid = grid;
        this.model = model;
        this.seed = seed;
    }

    /** Updates the predicted swarms. */
    abstract List<Swarm> update(List<Swarm> predicted, Evidence evidence, double power, RandomGenerator random);

    abstract boolean isReported(Swarm swarm);

    final long newLabel() {
        return ++labels;
    }

    @Override
    public final List<Track> update(Snapshots block) {
        Samples.requireChannels(block.channels(), array);
        if (!block.isComplex()) {
            throw new IllegalArgumentException("the array filters need complex narrowband samples");
        }
        Checks.forward("block", block.time(), time);
        Evidence evidence = Evidence.of(block);
        Levels now = Double.isNaN(model.noisePower() + model.sourcePower()) ? levels.after(evidence, grid) : levels;
        RandomGenerator random = Sampling.stream(seed, 0);
        double noise = Double.isNaN(model.noisePower())
                ? Math.max(now.noise(), 1e-6 * now.source() + Double.MIN_NORMAL)
                : model.noisePower();
        double power = Double.isNaN(model.sourcePower())
                ? Math.max(LEAST_POWER / evidence.snapshots(), now.source() / noise)
                : model.sourcePower() / noise;
        double dt = block.time() - time;
        swarms = update(
                swarms.stream().map(swarm -> swarm.predicted(model, dt, random)).toList(),
                evidence.inUnitsOf(noise),
                power,
                random);
        levels = now;
        time = block.time();
        seed = random.nextLong();
        return swarms.stream()
                .filter(this::isReported)
                .map(swarm -> {
                    Gaussian state = swarm.estimate();
                    return new Track(
                            swarm.label,
                            time,
                            Gaussian.adopt(
                                    new double[] {array.broadside() + state.mean(0), state.mean(1)},
                                    state.covariance().data),
                            Math.min(1, swarm.mass()),
                            Optional.empty());
                })
                .sorted(Comparator.comparingLong(Track::id))
                .toList();
    }

    @Override
    public final byte[] save() {
        StateWriter out = new StateWriter(kind).number(time).whole(seed).whole(labels);
        levels.write(out);
        return out.list(swarms, swarm -> swarm.write(out)).finish();
    }

    @Override
    public final void restore(byte[] saved) {
        StateReader in = new StateReader(saved, kind);
        double savedTime = in.number();
        long savedSeed = in.whole();
        long savedLabels = in.whole();
        Levels savedLevels = Levels.read(in);
        List<Swarm> savedSwarms = in.list(() -> Swarm.read(in));
        in.finish();
        time = savedTime;
        seed = savedSeed;
        labels = savedLabels;
        levels = savedLevels;
        swarms = savedSwarms;
    }
}
