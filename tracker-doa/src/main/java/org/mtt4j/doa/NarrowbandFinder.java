package org.mtt4j.doa;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Sector;
import org.mtt4j.doa.spectral.SourceCount;

/**
 * A {@link Narrowband} method as a {@link DirectionFinder} runs it: smoothed where sources are coherent, and with
 * grating lobes settled by the sector.
 */
final class NarrowbandFinder implements Finder {
    /** Chosen: wavelengths that differ by less than this share use one scan. */
    private static final double SAME_WAVELENGTH = 1e-3;

    /** Chosen: a direction is another's grating lobe if its beam has this share of the other's power. */
    static final double GRATING_LOBE = 0.99;

    private static final int MOST_KEPT = 64;

    private final DirectionFinder wishes;
    private final SensorArray array;
    private final Narrowband.Method method;
    private final int sources;
    private final int subarray;
    private final boolean smoothable;

    /** The plain method and the smoothed one, by the steps of their wavelength from the carrier's. */
    private final Map<Long, List<Narrowband>> methods = new HashMap<>();

    /** For so many sources, or 0 to count them. */
    NarrowbandFinder(DirectionFinder wishes, SensorArray array, Narrowband.Method method, int sources) {
        this.wishes = wishes;
        this.array = array;
        this.method = method;
        this.sources = sources;
        subarray = (2 * array.size() + 2) / 3;
        smoothable = wishes.method == DoaMethod.AUTO && !method.scans() && subarray > Math.max(2, sources);
        double wavelength = wishes.waveSpeed / wishes.carrier;
        if (array.isUniformLine()
                && array.spacing() > 0.505 * wavelength
                && array.spacing() * sinesInSector() > wavelength) {
            wishes.remarks.accept("warning: the sensors are over half a wavelength apart, so some directions are"
                    + " ambiguous; a narrower --sector settles them");
        }
        if (array.aperture() < 0.01 * wavelength) {
            wishes.remarks.accept("warning: the array is under a hundredth of a wavelength across; check its units,"
                    + " the carrier and the wave speed");
        }
        // A method that cannot work is refused now.
        methods(wishes.carrier);
    }

    /** The span of the sines that the sector's bearings have from a line's broadside. */
    private double sinesInSector() {
        Sector sector = wishes.sector;
        DoubleSummaryStatistics sines = IntStream.rangeClosed(0, 360)
                .mapToDouble(step ->
                        Math.sin(sector.first() + step * (sector.last() - sector.first()) / 360 - array.broadside()))
                .summaryStatistics();
        return sines.getMax() - sines.getMin();
    }

    private List<Narrowband> methods(double frequency) {
        if (methods.size() > MOST_KEPT) {
            methods.clear();
        }
        return methods.computeIfAbsent(Math.round(Math.log(frequency / wishes.carrier) / SAME_WAVELENGTH), steps -> {
            double wavelength = wishes.waveSpeed / wishes.carrier / Math.exp(steps * SAME_WAVELENGTH);
            Narrowband counting = Narrowband.of(method, array, wavelength).withGrid(wishes.grid(array, wavelength));
            Narrowband plain = sources > 0 ? counting.withSources(sources) : counting;
            return List.of(plain, smoothable ? plain.withSmoothing(subarray) : plain);
        });
    }

    @Override
    public List<Found> find(Iterable<Snapshots> parts) {
        Covariance covariance = CovarianceEstimator.pool(parts);
        if (covariance.snapshots() < 2.0 * array.size()) {
            wishes.remarks.accept(
                    "warning: a block has fewer than two snapshots per sensor, so its directions are rough");
        }
        return find(covariance, wishes.carrier);
    }

    /** In samples at this frequency, in Hz. */
    List<Found> find(Covariance covariance, double frequency) {
        // Coherent sources share one eigenvalue until smoothing separates them.
        boolean coherent = smoothable
                && (covariance.snapshots() < sources
                        || (covariance.snapshots() >= 2.0 * array.size()
                                && SourceCount.MDL.count(
                                                covariance.smoothed(subarray).forwardBackward())
                                        > Math.max(SourceCount.MDL.count(covariance), 1)));
        if (coherent) {
            wishes.remarks.accept("some sources are coherent, so spatial smoothing is used");
        }
        return methods(frequency).get(coherent ? 1 : 0).estimate(covariance).stream()
                .map(direction ->
                        new Found(lobeInSector(direction, wishes.waveSpeed / frequency), frequency, covariance))
                .toList();
    }

    /** A direction outside the sector gives way to one within that the array cannot tell from it. */
    private Direction lobeInSector(Direction found, double wavelength) {
        if (array.spacing() <= wavelength / 2
                || wishes.sector.side(found, array).isPresent()) {
            return found;
        }
        Covariance alone = Covariance.of(
                Samples.steering(array, wavelength, List.of(found)).gram().toEjml(), 1);
        return Narrowband.of(Narrowband.Method.BARTLETT, array, wavelength)
                .withGrid(Grid.covering(array, wavelength).over(wishes.sector))
                .withSources(1)
                .estimate(alone)
                .stream()
                .filter(lobe -> lobe.power() > GRATING_LOBE)
                .map(lobe -> lobe.withPower(found.power()))
                .findFirst()
                .orElse(found);
    }
}
