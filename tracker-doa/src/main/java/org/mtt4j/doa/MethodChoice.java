package org.mtt4j.doa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.doa.cyclic.CycleFrequency;
import org.mtt4j.doa.cyclic.CyclicMusic;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Sector;
import org.mtt4j.doa.spectral.SourceCount;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Focusing;
import org.mtt4j.doa.wideband.Histogram;
import org.mtt4j.doa.wideband.SteeredPower;
import org.mtt4j.doa.wideband.Wideband;

/**
 * Turns the wishes of a {@link DirectionFinder} and a sample of the signal into an estimator for any part of
 * its array.
 */
final class MethodChoice {

    /** Up to this many samples' delay across the array, one steering vector serves the whole band. */
    private static final double NARROW = 0.1;

    /** In seconds across the array: with more, a block has too few frames for a covariance in each bin. */
    private static final double SLOW = 0.02;

    /** Chosen, in radians: a beam farther from the votes than this is on another source. */
    private static final double SAME_TALKER = 0.3;

    private final DirectionFinder wishes;
    private final Snapshots sample;
    final boolean narrow;

    MethodChoice(DirectionFinder wishes, Snapshots sample) {
        this.wishes = wishes;
        this.sample = sample;
        narrow = sample.isComplex()
                && wishes.high == 0
                && sample.rate() * wishes.array.aperture() / wishes.waveSpeed < NARROW;
    }

    /** Its directions lie in the sector, and on one side of an array that cannot tell two apart. */
    DoaEstimator estimator(SensorArray array) {
        DoaEstimator inner = unsided(array);
        Direction behind = Direction.ofBearing(
                array.normal().map(normal -> Math.atan2(normal[0], normal[1])).orElse(array.broadside()) + Math.PI);
        if (wishes.sector.equals(Sector.ALL)
                && (array.isLine() ? array.isLevel() : array.normal().isPresent() && !array.isLevel())) {
            wishes.remarks.accept(String.format(
                    Locale.ROOT,
                    "a %s array cannot tell its two sides apart: sources on the side of %.0f° are mirrored to the other; --sector chooses",
                    array.isLine() ? "line" : "planar",
                    Math.toDegrees(behind.bearing())));
        }
        return new DoaEstimator() {
            @Override
            public List<Direction> estimate(Snapshots block) {
                return estimateWhole(List.of(block));
            }

            @Override
            public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
                List<Direction> kept = new ArrayList<>();
                for (Direction found : inner.estimateWhole(parts)) {
                    wishes.sector
                            .side(found, array)
                            .filter(own -> own.equals(found) || kept.stream().noneMatch(other -> isSame(own, other)))
                            .ifPresent(kept::add);
                }
                return kept.stream()
                        .sorted(Comparator.comparingDouble(Direction::bearing))
                        .toList();
            }
        };
    }

    /** A search on both sides of a plane finds each source twice. */
    private static boolean isSame(Direction one, Direction other) {
        return Math.hypot(Angles.wrap(one.bearing() - other.bearing()), one.elevation() - other.elevation()) < 1e-3;
    }

    /** With a given number of sources the search keeps to the sector. A count would include those outside it. */
    private Grid grid(SensorArray array, double wavelength) {
        Grid all = Grid.covering(array, wavelength);
        return wishes.sources > 0 ? all.over(wishes.sector) : all;
    }

    /** Whether the array is too large, or the wave too slow, for a scan of every direction at every frequency. */
    private boolean needsSteering(SensorArray array) {
        return !sample.isComplex()
                && (!array.isLine() || array.isLevel())
                && (array.aperture() / wishes.waveSpeed > SLOW || !Histogram.isAffordable(array, band(array, true)));
    }

    /** The frequencies of the whole array's method. */
    Band band() {
        return wishes.method == DoaMethod.STEERED_POWER
                        || (wishes.method == DoaMethod.AUTO && needsSteering(wishes.array))
                ? steeredBand(wishes.array)
                : band(wishes.array, false);
    }

    private Band steeredBand(SensorArray array) {
        if (sample.isComplex()) {
            throw new IllegalArgumentException("steered-power needs real samples");
        }
        Band band = SteeredPower.bandFor(array, sample.rate(), wishes.waveSpeed);
        return wishes.high == 0 ? band : band.between(wishes.low, wishes.high);
    }

    /** A whole array must suit the method; one that has lost channels may fall back on MUSIC. */
    private DoaEstimator unsided(SensorArray array) {
        if (wishes.method != DoaMethod.AUTO) {
            return estimator(array, wishes.method);
        }
        boolean uniform = array.isUniformLine() && array.isLevel();
        if (narrow) {
            return chosen(
                    array,
                    uniform ? DoaMethod.ROOT_MUSIC : DoaMethod.MUSIC,
                    "narrowband samples on " + (uniform ? "a uniform line" : "an array that is not a uniform line"));
        }
        if (needsSteering(array)) {
            return chosen(array, DoaMethod.STEERED_POWER, "an array that is large against the wavelength");
        }
        Supplier<DoaEstimator> steady = () -> chosen(array, DoaMethod.MUSIC, "a steady wideband signal");
        if (sample.isComplex() || (array.isLine() && !array.isLevel())) {
            return steady.get();
        }
        return new SparseOrSteady(
                band(array, true),
                sample,
                () -> sharpened(chosen(array, DoaMethod.HISTOGRAM, "a sound that comes and goes, like speech"), array),
                steady);
    }

    /**
     * Votes tell well how many talk. Where it is one, the beam of the whole block and a wider band tells better where.
     */
    private DoaEstimator sharpened(DoaEstimator votes, SensorArray array) {
        SteeredPower beam =
                SteeredPower.of(array, steeredBand(array)).withSources(1).withSector(wishes.sector);
        return new DoaEstimator() {
            @Override
            public List<Direction> estimate(Snapshots block) {
                List<Direction> found = votes.estimate(block);
                return found.size() != 1
                        ? found
                        : beam.estimate(block).stream()
                                .filter(peak -> Math.abs(Angles.wrap(
                                                peak.bearing() - found.get(0).bearing()))
                                        < SAME_TALKER)
                                .map(peak -> List.of(peak.withPower(found.get(0).power())))
                                .findFirst()
                                .orElse(found);
            }

            @Override
            public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
                Iterator<Snapshots> remaining = parts.iterator();
                Snapshots first = remaining.next();
                return remaining.hasNext()
                        ? votes.estimateWhole(Parts.resume(first, remaining, part -> part))
                        : estimate(first);
            }
        };
    }

    private DoaEstimator chosen(SensorArray array, DoaMethod method, String reason) {
        wishes.remarks.accept("method: " + method.key() + ", for " + reason);
        return estimator(array, method);
    }

    private DoaEstimator estimator(SensorArray array, DoaMethod wanted) {
        DoaMethod method = wanted;
        if (method == DoaMethod.CYCLIC_MUSIC) {
            return cyclic(array);
        }
        if (method == DoaMethod.STEERED_POWER) {
            SteeredPower steered = SteeredPower.of(array, steeredBand(array)).withSector(wishes.sector);
            return wishes.sources > 0 ? steered.withSources(wishes.sources) : steered;
        }
        if (method.compareTo(DoaMethod.ALTERNATING_PROJECTION) >= 0) {
            return parametric(method, array);
        }
        if (method.needsUniformLine() && array.size() < wishes.array.size() && !array.isUniformLine()) {
            wishes.remarks.accept(
                    "warning: the live channels are not evenly spaced, so music stands in for " + method.key());
            method = DoaMethod.MUSIC;
        }
        if (narrow && method.compareTo(DoaMethod.FOCUSED_MUSIC) < 0) {
            return narrowband(Narrowband.Method.valueOf(method.name()), array);
        }
        Band band = band(array, method == DoaMethod.HISTOGRAM);
        return switch (method) {
            case HISTOGRAM -> {
                Histogram histogram = wishes.sources > 0
                        ? Histogram.of(array, band).withSources(wishes.sources)
                        : Histogram.of(array, band);
                yield wishes.sector.equals(Sector.ALL) ? histogram : histogram.withSector(wishes.sector);
            }
            case BARTLETT, MVDR, MUSIC, NORMALISED_MUSIC, SRP_PHAT -> {
                Wideband wideband = Wideband.of(Wideband.Method.valueOf(method.name()), array, band)
                        .withGrid(grid(array, band.wavelength(band.bins() - 1)))
                        .withThreads(wishes.threads);
                yield wishes.sources > 0 ? wideband.withSources(wishes.sources) : wideband;
            }
            default ->
                focused(
                        method == DoaMethod.FOCUSED_MUSIC
                                ? Narrowband.Method.MUSIC
                                : Narrowband.Method.valueOf(method.name()),
                        array,
                        band);
        };
    }

    /** These suit scenes whose eigenvalues do not tell the number of sources. */
    private DoaEstimator parametric(DoaMethod method, SensorArray array) {
        if (!narrow || wishes.sources == 0) {
            throw new IllegalArgumentException(
                    method.key() + " needs complex narrowband samples, and the number of sources");
        }
        double wavelength = wishes.waveSpeed / wishes.carrier;
        return switch (method) {
            case ALTERNATING_PROJECTION ->
                AlternatingProjection.of(array, wavelength, wishes.sources).withGrid(grid(array, wavelength));
            case SPARSE_BAYES ->
                SparseBayes.of(array, wavelength, wishes.sources).withGrid(grid(array, wavelength));
            default -> CoarrayMusic.of(array, wavelength, wishes.sources);
        };
    }

    private Band band(SensorArray array, boolean votes) {
        Band band = Band.suiting(array, sample.rate(), wishes.carrier, wishes.waveSpeed);
        // A band of complex samples may be given around zero.
        double offset = wishes.high <= sample.rate() / 2 && wishes.carrier > sample.rate() ? wishes.carrier : 0;
        if (wishes.high != 0) {
            return band.between(wishes.low + offset, wishes.high + offset);
        }
        // One cell's vote is vague where the array is small against the wavelength, and ambiguous near aliasing.
        return votes && !sample.isComplex() ? band.between(0.19 * band.high(), 0.96 * band.high()) : band;
    }

    private DoaEstimator focused(Narrowband.Method method, SensorArray array, Band band) {
        Focusing focusing = new Focusing(array, band);
        Narrowband narrowband = Narrowband.of(method, array, focusing.wavelength());
        Map<Integer, Narrowband> byCount = new HashMap<>();
        return focusing.estimator(
                (covariance, count) ->
                        byCount.computeIfAbsent(count, narrowband::withSources).estimate(covariance),
                wishes.sources);
    }

    private DoaEstimator narrowband(Narrowband.Method method, SensorArray array) {
        double wavelength = wishes.waveSpeed / wishes.carrier;
        if (array.isUniformLine() && array.spacing() > 0.505 * wavelength) {
            wishes.remarks.accept(
                    "warning: the sensors are over half a wavelength apart, so some directions are ambiguous");
        }
        if (array.aperture() < 0.01 * wavelength) {
            wishes.remarks.accept(
                    "warning: the array is under a hundredth of a wavelength across; check its units, the carrier and the wave speed");
        }
        Narrowband counting = Narrowband.of(method, array, wavelength).withGrid(grid(array, wavelength));
        Narrowband plain = wishes.sources > 0 ? counting.withSources(wishes.sources) : counting;
        int subarray = (2 * array.size() + 2) / 3;
        boolean smoothable =
                wishes.method == DoaMethod.AUTO && !method.scans() && subarray > Math.max(2, wishes.sources);
        Narrowband smoothing = smoothable ? plain.withSmoothing(subarray) : plain;
        return new DoaEstimator() {
            @Override
            public List<Direction> estimate(Snapshots block) {
                return estimateWhole(List.of(block));
            }

            @Override
            public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
                Covariance covariance = CovarianceEstimator.pool(parts);
                if (covariance.snapshots() < 2.0 * array.size()) {
                    wishes.remarks.accept(
                            "warning: a block has fewer than two snapshots per sensor, so its directions are rough");
                }
                // Coherent sources share one eigenvalue until smoothing separates them.
                boolean coherent = smoothable
                        && (covariance.snapshots() < wishes.sources
                                || (covariance.snapshots() >= 2.0 * array.size()
                                        && SourceCount.MDL.count(covariance
                                                        .smoothed(subarray)
                                                        .forwardBackward())
                                                > Math.max(SourceCount.MDL.count(covariance), 1)));
                if (coherent) {
                    wishes.remarks.accept("some sources are coherent, so spatial smoothing is used");
                }
                return (coherent ? smoothing : plain).estimate(covariance);
            }
        };
    }

    CyclicMusic cyclic(SensorArray array) {
        if (!sample.isComplex()) {
            throw new IllegalArgumentException("the cyclic methods need complex samples");
        }
        double cycle = wishes.cycleFrequency > 0
                ? wishes.cycleFrequency
                : CycleFrequency.estimate(sample)
                        .orElseThrow(() -> new IllegalArgumentException(
                                "the first samples show no cycle frequency; give one, or use another method"));
        CyclicMusic counting = CyclicMusic.of(array, wishes.carrier, wishes.waveSpeed, cycle);
        // In pieces too, since a moving source or a rounded frequency blurs a long sample.
        boolean heard = false;
        for (int length = sample.length();
                !heard && length >= Math.min(sample.length(), 200 * sample.rate() / cycle);
                length /= 2) {
            heard = counting.hears(sample.slice(0, length))
                    || counting.hears(sample.slice(sample.length() - length, sample.length()));
        }
        if (!heard) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the first samples hold no signal with the cycle frequency %.7g Hz%s",
                    cycle,
                    CycleFrequency.estimate(sample).stream()
                            .mapToObj(other -> String.format(Locale.ROOT, "; the strongest is %.7g Hz", other))
                            .findFirst()
                            .orElse("")));
        }
        if (wishes.cycleFrequency == 0) {
            wishes.remarks.accept(String.format(Locale.ROOT, "cycle frequency: %.7g Hz", cycle));
        }
        return wishes.sources > 0 ? counting.withSources(wishes.sources) : counting;
    }
}
