package org.mtt4j.doa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.internal.QuadraticScan;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Spectrum;

/**
 * The deterministic maximum-likelihood directions: those whose steering vectors span most of the power. They are found
 * one at a time with the others held, in turns (Ziskind and Wax, "Maximum likelihood localization of multiple sources
 * by alternating projection"). It suits any array, coherent sources and a single snapshot. Immutable. Cost: O(turns ·
 * sources · directions · baselines).
 */
public final class AlternatingProjection extends CovarianceEstimator {
    private static final int MOST_TURNS = 60;

    /** In radians: the turns end when no direction moves by more. */
    private static final double SETTLED = 1e-5;

    private final SensorArray array;
    private final double wavelength;
    private final int sources;
    private final Grid grid;
    private final QuadraticScan scan;

    private AlternatingProjection(SensorArray array, double wavelength, int sources, Grid grid) {
        this.array = array;
        this.wavelength = wavelength;
        this.sources = Samples.requireResolvable(sources, array.size());
        this.grid = grid;
        scan = new QuadraticScan(array, new double[] {wavelength}, grid.size(), grid::direction);
    }

    /** For so many sources in complex samples of this wavelength, in metres. */
    public static AlternatingProjection of(SensorArray array, double wavelength, int sources) {
        return new AlternatingProjection(array, wavelength, sources, Grid.covering(array, wavelength));
    }

    /** Searches these directions. Default: {@link Grid#covering}. */
    public AlternatingProjection withGrid(Grid directions) {
        return new AlternatingProjection(array, wavelength, sources, directions);
    }

    /** The directions for a covariance. Their power is that of a delay-and-sum beam. */
    @Override
    public List<Direction> estimate(Covariance covariance) {
        Samples.requireChannels(covariance.size(), array);
        ComplexMatrix matrix = ComplexMatrix.of(covariance.matrix());
        List<Direction> found = new ArrayList<>();
        while (covariance.power() > 0 && found.size() < sources) {
            found.add(best(matrix, found));
        }
        double moved = Double.POSITIVE_INFINITY;
        for (int turn = 0; turn < MOST_TURNS && moved > SETTLED; turn++) {
            moved = 0;
            for (int k = 0; k < found.size(); k++) {
                Direction before = found.remove(0);
                Direction after = best(matrix, found);
                found.add(after);
                moved = Math.max(
                        moved,
                        Math.hypot(
                                Angles.wrap(after.bearing() - before.bearing()),
                                after.elevation() - before.elevation()));
            }
        }
        return Narrowband.withPowers(found, array, wavelength, covariance);
    }

    /** The peak of aᴴ P R P a / aᴴ P a, where P projects away from the others' steering vectors. */
    private Direction best(ComplexMatrix covariance, List<Direction> others) {
        ComplexMatrix away = awayFrom(others, array, wavelength);
        double[] above = scan.coarray().weights(away.times(covariance).times(away));
        double[] below = scan.coarray().weights(away);
        double[] values = new double[grid.size()];
        double[] norms = new double[grid.size()];
        scan.evaluate(0, above, values);
        scan.evaluate(0, below, norms);
        // On another source both forms vanish, and rounding would decide their ratio.
        double least = 1e-7 * array.size();
        Arrays.setAll(values, i -> values[i] / (norms[i] + least));
        return new Spectrum(
                        grid,
                        values,
                        direction -> scan.at(0, above, direction) / (scan.at(0, below, direction) + least))
                .peaks(1)
                .get(0);
    }

    /** The projector away from some directions' steering vectors, by Gram and Schmidt. */
    static ComplexMatrix awayFrom(List<Direction> directions, SensorArray array, double wavelength) {
        ComplexMatrix away = ComplexMatrix.identity(array.size());
        for (Direction direction : directions) {
            ComplexMatrix fresh = away.times(Samples.steering(array, wavelength, List.of(direction)));
            away.add(-1 / (fresh.squares() + 1e-12), 0, fresh.gram());
        }
        return away;
    }
}
