package org.mtt4j.doa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import org.mtt4j.doa.spectral.Covariance;

/**
 * Two close sources can be counted as two and give one peak, so that a sidelobe takes the second place. Such a peak
 * explains less of the covariance than a direction just beside another peak would.
 */
final class Sidelobes {
    /** Chosen: the factor by which that direction must explain more, so that a pair that is just resolved stays. */
    private static final double MARGIN = 2;

    /** Chosen, in beam widths: how far beside a peak it lies. */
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

    /** The peaks that are no sidelobes, of a spectrum over bearings, or over elevations too. */
    List<Direction> removedFrom(List<Direction> peaks, boolean elevations) {
        List<Direction> kept = new ArrayList<>(peaks);
        List<Direction> unresolved = new ArrayList<>();
        while (kept.size() > 1) {
            Direction weakest = Collections.min(
                    kept,
                    Comparator.comparingDouble(
                            peak -> powerBeyond(others(kept, peak, unresolved)).applyAsDouble(peak)));
            ToDoubleFunction<Direction> power = powerBeyond(others(kept, weakest, unresolved));
            Direction rival = others(kept, weakest, List.of()).stream()
                    .flatMap(peak -> beside(peak, elevations))
                    .max(Comparator.comparingDouble(power))
                    .orElseThrow();
            if (power.applyAsDouble(rival) <= MARGIN * Math.max(0, power.applyAsDouble(weakest))) {
                break;
            }
            kept.remove(weakest);
            unresolved.add(rival);
        }
        return kept;
    }

    private static List<Direction> others(List<Direction> peaks, Direction without, List<Direction> further) {
        return Stream.concat(peaks.stream().filter(peak -> !peak.equals(without)), further.stream())
                .toList();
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
