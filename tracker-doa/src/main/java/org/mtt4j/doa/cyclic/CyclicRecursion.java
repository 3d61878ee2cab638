package org.mtt4j.doa.cyclic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** The step of the {@link CyclicTracker}, repaired or as printed. */
final class CyclicRecursion implements SnapshotTracker {
    /** Chosen: lags of two cycles keep the correlation nearer to the two frequencies of its model than one does. */
    private static final int CYCLES = 2;

    private static final double DAMPING = 0.5;
    private static final double PRINTED_DAMPING = 0.3;
    private static final double RATE_GAIN = 0.2;

    /** The share of the row's power that the model may leave unexplained. */
    private static final double MISFIT = 0.3;

    /** Coherent sources can cancel for a while as they cross, so silence is borne three times as long as a misfit. */
    private static final int PATIENCE = 9;

    private static final int PER_MISFIT = 3;
    private static final double SAME_SOURCE = Math.toRadians(3);
    private static final double FIRST_VARIANCE = Math.pow(Math.toRadians(0.5), 2);
    private final CyclicMusic estimator;
    private final boolean printed;
    private Lock lock = Lock.NONE;
    private double time = Double.NEGATIVE_INFINITY;
    private long ids;

    CyclicRecursion(CyclicMusic estimator, boolean printed) {
        this.estimator = estimator;
        this.printed = printed;
        if (!estimator.array.isLevel()) {
            throw new IllegalArgumentException("the cyclic tracker follows bearings alone, so it needs a level array");
        }
    }

    @Override
    public List<Track> update(Snapshots block) {
        double dt = block.time() - time;
        if (!(dt > 0)) {
            throw new IllegalArgumentException(
                    "time runs backward: a block at " + block.time() + " s follows one at " + time + " s");
        }
        CyclicCorrelation correlation = estimator.correlate(block, CYCLES);
        Lock next = lock;
        if (lock.ids.length > 0) {
            next = printed
                    ? printedStep(firstRow(correlation), dt)
                    : correlation.holdsSignal() ? step(firstRow(correlation), dt) : lock.coasted(dt);
        }
        lock = next.ids.length == 0 || next.misfits >= PATIENCE ? start(correlation, next) : next;
        time = block.time();
        return IntStream.range(0, lock.ids.length)
                .mapToObj(i -> new Track(
                        lock.ids[i],
                        time,
                        Gaussian.independent(
                                new double[] {lock.bearings[i], lock.rates[i]},
                                Math.sqrt(lock.variances[i]),
                                Double.isFinite(dt) ? RATE_GAIN * Math.sqrt(lock.variances[i]) / dt : 0),
                        1,
                        Optional.empty()))
                .sorted(Comparator.comparingLong(Track::id))
                .toList();
    }

    /** As a column of unit length, since the block's gain is unknown anyway. */
    private ComplexMatrix firstRow(CyclicCorrelation correlation) {
        ComplexMatrix row = correlation
                .matrix()
                .block(0, 1, 0, estimator.array.size())
                .adjoint()
                .conjugate();
        return row.times(1 / Math.sqrt(correlation.matrix().squares() + Double.MIN_NORMAL));
    }

    private Lock start(CyclicCorrelation correlation, Lock lost) {
        List<Direction> found = estimator.estimate(correlation);
        int count = found.size();
        if (count == 0) {
            return Lock.NONE;
        }
        ComplexMatrix between = estimator
                .sourceCorrelation(correlation, found)
                .times(1 / Math.sqrt(correlation.matrix().squares()));
        ComplexMatrix weights = new ComplexMatrix(count, 1);
        long[] names = new long[count];
        double[] variances = new double[count];
        for (int i = 0; i < count; i++) {
            for (int p = 0; p < count; p++) {
                weights.set(i, 0, weights.get(i, 0).add(between.get(p, i)));
            }
            double bearing = found.get(i).bearing();
            names[i] = IntStream.range(0, lost.ids.length)
                    .filter(k -> Math.abs(Angles.wrap(lost.bearings[k] - bearing)) < SAME_SOURCE)
                    .mapToLong(k -> lost.ids[k])
                    .filter(id -> Arrays.stream(names).noneMatch(taken -> taken == id))
                    .findFirst()
                    .orElseGet(() -> ++ids);
            variances[i] = FIRST_VARIANCE;
        }
        return new Lock(
                names,
                found.stream().mapToDouble(Direction::bearing).toArray(),
                new double[count],
                variances,
                weights,
                firstRow(correlation),
                0);
    }

    /** Column i is Eᵢ g(θᵢ). */
    private ComplexMatrix terms(double[] bearings, double shift) {
        ComplexMatrix rows = estimator
                .steering(
                        -1,
                        Arrays.stream(bearings)
                                .mapToObj(bearing -> Direction.ofBearing(bearing + shift))
                                .toList())
                .adjoint();
        for (int i = 0; i < rows.rows; i++) {
            rows.scaleRow(i, lock.weights.get(i, 0));
        }
        return rows.adjoint().conjugate();
    }

    private ComplexMatrix slopes(double[] bearings) {
        return terms(bearings, 1e-6).add(-1, 0, terms(bearings, -1e-6)).times(0.5e6);
    }

    private Lock step(ComplexMatrix row, double dt) {
        double[] bearings = lock.predicted(dt);
        int count = bearings.length;
        ComplexMatrix terms = terms(bearings, 0);
        ComplexMatrix model = new ComplexMatrix(row.rows, 1);
        for (int i = 0; i < count; i++) {
            model.add(1, 0, terms.selectColumns(i));
        }
        Complex gain = model.adjoint().times(row).get(0, 0).divide(model.squares() + Double.MIN_NORMAL);
        ComplexMatrix residual = row.copy().add(-gain.getReal(), -gain.getImaginary(), model);
        ComplexMatrix slopes =
                new ComplexMatrix(row.rows, count).add(gain.getReal(), gain.getImaginary(), slopes(bearings));
        ComplexMatrix normal = slopes.adjoint().times(slopes);
        ComplexMatrix pull = slopes.adjoint().times(residual);
        // (H + λ diag H) ε = Re(Cᴴ (r − γ m)); a source with no weight, or at end-fire, gets no correction.
        double[] damped = new double[count * count];
        double[] variances = new double[count];
        for (int i = 0; i < count; i++) {
            System.arraycopy(normal.re[i], 0, damped, i * count, count);
            damped[i * count + i] *= 1 + DAMPING;
            variances[i] = Math.min(1, residual.squares() / (2 * normal.re[i][i] + Double.MIN_NORMAL));
        }
        double[] correction = Arrays.stream(Matrices.divide(
                        Arrays.stream(pull.re).mapToDouble(entry -> entry[0]).toArray(),
                        Matrices.cholesky(damped, count),
                        count))
                .map(angle -> Numbers.clamp(angle, -0.2, 0.2))
                .toArray();
        double[] rates = lock.rates.clone();
        Matrices.addScaled(bearings, 1, correction);
        Matrices.addScaled(rates, RATE_GAIN / dt, correction);
        // The row may cancel where coherent sources meet, so the misfit is also held against the whole matrix's mean
        // row.
        boolean fits = residual.squares() < MISFIT * Math.max(row.squares(), 1.0 / row.rows);
        return new Lock(lock.ids, bearings, rates, variances, lock.weights, row, fits ? 0 : lock.misfits + PER_MISFIT);
    }

    /** δ = (Cᴴ C + Λ)⁻¹ (Cᴴ (r − r′) + Λ δ), without the first entry. */
    private Lock printedStep(ComplexMatrix row, double dt) {
        int count = lock.ids.length;
        ComplexMatrix slopes = slopes(lock.bearings).block(1, row.rows, 0, count);
        ComplexMatrix normal = slopes.adjoint().times(slopes);
        ComplexMatrix pull =
                slopes.adjoint().times(row.copy().add(-1, 0, lock.row).block(1, row.rows, 0, 1));
        for (int i = 0; i < count; i++) {
            double damping = PRINTED_DAMPING * normal.re[i][i] + 1e-12;
            normal.re[i][i] += damping;
            pull.re[i][0] += damping * lock.rates[i] * dt;
        }
        double[] rates = Arrays.stream(normal.solve(pull).re)
                .mapToDouble(entry -> entry[0] / dt)
                .toArray();
        double[] bearings = lock.bearings.clone();
        Matrices.addScaled(bearings, dt, rates);
        return new Lock(lock.ids, bearings, rates, lock.variances, lock.weights, row, 0);
    }

    @Override
    public byte[] save() {
        StateWriter out = new StateWriter("cyclic").number(time).whole(ids);
        lock.write(out);
        return out.finish();
    }

    @Override
    public void restore(byte[] saved) {
        StateReader in = new StateReader(saved, "cyclic");
        double savedTime = in.number();
        long savedIds = in.whole();
        Lock savedLock = Lock.read(in);
        in.finish();
        if (savedLock.ids.length > 0) {
            Samples.requireChannels(savedLock.row.rows, estimator.array);
        }
        time = savedTime;
        ids = savedIds;
        lock = savedLock;
    }
}
