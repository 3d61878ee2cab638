package org.mtt4j.doa.wideband;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.ComplexSvd;
import org.mtt4j.doa.spectral.Covariance;

/**
 * Coherent wideband processing: unitary matrices turn every bin's covariance to one wavelength, where their
 * mean goes to a narrowband method (Hung and Kaveh, "Focussing matrices for coherent signal-subspace
 * processing"). The mean over frequency also separates delayed copies of one signal. Immutable. Cost per
 * block: O(bins · n³) per pass.
 */
public final class Focusing {
    private static final int PASSES = 3;
    private final SensorArray array;
    private final Band band;
    private final ShortTimeSpectra transform;
    private final Wideband beams;

    /** For this array and these frequencies. */
    public Focusing(SensorArray array, Band band) {
        this.array = array;
        this.band = band;
        transform = new ShortTimeSpectra(band);
        beams = Wideband.of(Wideband.Method.BARTLETT, array, band);
    }

    /** The wavelength that all bins are turned to, in metres: that of the band's middle. */
    public double wavelength() {
        return band.wavelength(band.bins() / 2);
    }

    /** The focused covariance of a block, exact for sources in the given directions and close to it nearby. */
    public Covariance covariance(Snapshots block, List<Direction> around) {
        return focus(cross(List.of(block)), around);
    }

    /**
     * An estimator that focuses on the peaks of delay and sum, then again on what the narrowband method finds.
     * That method takes the focused covariance and the number of sources; 0 sources means that they are counted.
     */
    public DoaEstimator estimator(BiFunction<Covariance, Integer, List<Direction>> narrowband, int sources) {
        if (sources != 0) {
            Samples.requireResolvable(sources, array.size());
        }
        return new DoaEstimator() {
            @Override
            public List<Direction> estimate(Snapshots block) {
                return estimateWhole(List.of(block));
            }

            @Override
            public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
                CrossSpectra cross = cross(parts);
                int count = sources > 0 ? sources : cross.countSources();
                List<Direction> found = count == 0
                        ? List.of()
                        : flanked(beams.spectrum(cross, count).peaks(count));
                for (int pass = 0; pass < PASSES && !found.isEmpty(); pass++) {
                    found = narrowband.apply(focus(cross, found), count);
                }
                return found;
            }
        };
    }

    /** Each direction with a quarter beam to either side, where a source that it hides may lie. */
    private List<Direction> flanked(List<Direction> directions) {
        return directions.stream()
                .flatMap(direction -> IntStream.rangeClosed(-1, 1)
                        .mapToObj(side -> new Direction(
                                direction.bearing() + side * Math.min(0.2, 0.25 * wavelength() / array.aperture()),
                                direction.elevation(),
                                1)))
                .toList();
    }

    private CrossSpectra cross(Iterable<Snapshots> parts) {
        CrossSpectra cross = new CrossSpectra(array.size(), band.bins());
        Wideband.accumulate(parts, transform, cross, null, array);
        return cross;
    }

    private Covariance focus(CrossSpectra cross, List<Direction> around) {
        Checks.atLeast("number of directions to focus on", around.size(), 1);
        ComplexMatrix target = centred(wavelength(), around);
        ComplexMatrix sum = new ComplexMatrix(array.size(), array.size());
        for (int bin = 0; bin < band.bins(); bin++) {
            // The unitary T that brings T A nearest the target is U Vᴴ; the small diagonal keeps it near the identity
            // where the directions leave it free.
            ComplexSvd svd = new ComplexSvd(
                    target.times(centred(band.wavelength(bin), around).adjoint())
                            .addToDiagonal(1e-6));
            ComplexMatrix turn = svd.u().times(svd.v().adjoint());
            sum.add(1, 0, turn.times(cross.covariance(bin)).times(turn.adjoint()));
        }
        return Covariance.of(sum.toEjml(), Math.max(1, 0.5 * band.bins() * (double) cross.frames()));
    }

    /** Steering vectors with phase 0 at the array's centre, so that focusing does not depend on the origin. */
    private ComplexMatrix centred(double wavelength, List<Direction> directions) {
        ComplexMatrix rows = Samples.steering(array, wavelength, directions).adjoint();
        for (int k = 0; k < rows.rows; k++) {
            rows.scaleRow(
                    k,
                    new Complex(
                                    0,
                                    Angles.TURN
                                            / wavelength
                                            * Numbers.sum(array.leads(directions.get(k)))
                                            / array.size())
                            .exp());
        }
        return rows.adjoint();
    }
}
