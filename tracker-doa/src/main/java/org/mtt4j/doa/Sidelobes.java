package org.mtt4j.doa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Beamformer;
import org.mtt4j.doa.spectral.Covariance;

/**
 * Two close sources can be counted as two and give one peak, so that a sidelobe takes the second place. Such a peak
 * explains less of the covariance than a rival direction just beside another peak would, and little beyond that rival.
 */
final class Sidelobes {
    /** Chosen: the factor by which the rival must explain more, and must lessen what the peak explains. */
    private static final double MARGIN = 2;

    /** Chosen, in beam widths: how far beside a peak the rival lies. */
    private static final double BESIDE = 0.05;

    private final SensorArray array;
    private final double wavelength;
    private final ComplexMatrix covariance;
    private final double noise;

    /** The array has the covariance's size, which is more than this number of sources. */
    Sidelobes(SensorArray array, double wavelength, Covariance covariance, int sources) {
        this.array = array;
        this.wavelength = wavelength;
        this.covariance = ComplexMatrix.of(covariance.matrix());
        noise = Arrays.stream(covariance.eigenvalues()).skip(sources).average().orElseThrow();
    }

    /** The peaks, highest first, that are no sidelobes. The spectrum is over bearings, or over elevations too. */
    List<Direction> removedFrom(List<Direction> peaks, boolean elevations) {
        List<Direction> kept = new ArrayList<>(peaks);
        for (int k = peaks.size() - 1; k > 0; k--) {
            Direction peak = kept.remove(k);
            ToDoubleFunction<Direction> power = powerBeyond(kept);
            Direction rival = kept.stream()
                    .flatMap(other -> beside(other, elevations))
                    .max(Comparator.comparingDouble(power))
                    .orElseThrow();
            List<Direction> withRival =
                    Stream.concat(kept.stream(), Stream.of(rival)).toList();
            double own = Math.max(0, power.applyAsDouble(peak));
            // A weak source far from a loud pair also explains less than the rival, but the rival takes little of it.
            boolean isSidelobe = power.applyAsDouble(rival) > MARGIN * own
                    && powerBeyond(withRival).applyAsDouble(peak) < Math.max(noise, own / MARGIN);
            if (!isSidelobe || isGratingLobe(peak, kept)) {
                kept.add(k, peak);
            }
        }
        return kept;
    }

    /** The array cannot tell which of two such peaks is the source, so both stay. */
    private boolean isGratingLobe(Direction peak, List<Direction> others) {
        Beamformer beam = Beamformer.delayAndSum(array, wavelength, peak);
        return others.stream().anyMatch(other -> beam.gain(other) > NarrowbandFinder.GRATING_LOBE);
    }

    private Stream<Direction> beside(Direction peak, boolean elevations) {
        double step = BESIDE * Math.min(1, wavelength / array.aperture());
        int count = elevations ? 8 : 2;
        return IntStream.range(0, count)
                .mapToDouble(k -> k * Angles.TURN / count)
                .mapToObj(turn -> new Direction(
                        peak.bearing() + step * Math.cos(turn), peak.elevation() + step * Math.sin(turn), 1));
    }

    /** The power above the noise that a direction explains, and these others do not. */
    private ToDoubleFunction<Direction> powerBeyond(List<Direction> others) {
        ComplexMatrix away = AlternatingProjection.awayFrom(others, array, wavelength);
        return direction -> {
            ComplexMatrix fresh = away.times(Samples.steering(array, wavelength, List.of(direction)));
            // On one of the others both terms vanish, and rounding would decide their ratio.
            return fresh.adjoint().times(covariance.times(fresh)).trace() / (fresh.squares() + 1e-12) - noise;
        };
    }
}
