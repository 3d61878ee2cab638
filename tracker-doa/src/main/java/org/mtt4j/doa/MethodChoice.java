package org.mtt4j.doa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.doa.spectral.Sector;
import org.mtt4j.doa.wideband.AdaptiveBeams;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Channels;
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

    /**
     * Chosen, in seconds between neighbouring sensors: with more, most of speech aliases, and single cells cannot vote.
     */
    private static final double VOTING_SPACING = 5e-4;

    /** Chosen: so few sensors can null hardly more than one source. */
    private static final int FEW_SENSORS = 4;

    private final DirectionFinder wishes;
    private final Snapshots sample;
    final boolean narrow;

    MethodChoice(DirectionFinder wishes, Snapshots sample) {
        this.wishes = wishes;
        this.sample = sample;
        narrow = sample.isComplex()
                && (!wishes.hasBand() || wishes.method == DoaMethod.AUTO)
                && sample.rate() * wishes.array.aperture() / wishes.waveSpeed < NARROW;
    }

    /** Its directions lie in the sector, and on one side of an array that cannot tell two apart. */
    Finder estimator(SensorArray array) {
        Finder inner = unsided(array);
        Direction behind = Direction.ofBearing(
                array.normal().map(normal -> Math.atan2(normal[0], normal[1])).orElse(array.broadside()) + Math.PI);
        if (wishes.sector.equals(Sector.ALL)
                && (array.isLine() ? array.isLevel() : array.normal().isPresent() && !array.isLevel())) {
            wishes.remarks.accept(String.format(
                    Locale.ROOT,
                    "a %s array cannot tell its two sides apart: sources on the side of %.0f° are"
                            + " mirrored to the other; --sector chooses",
                    array.isLine() ? "line" : "planar",
                    Math.toDegrees(behind.bearing())));
        }
        return parts -> {
            List<Finder.Found> kept = new ArrayList<>();
            for (Finder.Found found : inner.find(parts)) {
                wishes.sector
                        .side(found.direction(), array)
                        .filter(own -> own.equals(found.direction())
                                || kept.stream().noneMatch(other -> isSame(own, other.direction())))
                        .map(found::at)
                        .ifPresent(kept::add);
            }
            kept.sort(Comparator.comparingDouble(found -> found.direction().bearing()));
            return kept;
        };
    }

    /** A search on both sides of a plane finds each source twice. */
    private static boolean isSame(Direction one, Direction other) {
        return Math.hypot(Angles.wrap(one.bearing() - other.bearing()), one.elevation() - other.elevation()) < 1e-3;
    }

    /** The frequencies of the whole array's method. */
    Band band() {
        SensorArray array = wishes.array;
        boolean steered = wishes.method == DoaMethod.STEERED_POWER
                || (wishes.method == DoaMethod.AUTO && !sample.isComplex() && !adapts(array));
        return steered
                ? steeredBand(array)
                : wishes.method == DoaMethod.AUTO || wishes.method == DoaMethod.ADAPTIVE_BEAMS
                        ? adaptiveBand(array)
                        : band(array, false);
    }

    private Band steeredBand(SensorArray array) {
        if (sample.isComplex()) {
            throw new IllegalArgumentException("steered-power needs real samples");
        }
        return asked(SteeredPower.bandFor(array, sample.rate(), wishes.waveSpeed));
    }

    private Band adaptiveBand(SensorArray array) {
        return asked(AdaptiveBeams.bandFor(array, sample.rate(), wishes.carrier, wishes.waveSpeed));
    }

    /** With the caller's ends, if there are any. Those of complex samples may be given around zero. */
    private Band asked(Band usual) {
        double offset = wishes.high <= sample.rate() / 2 && wishes.carrier > sample.rate() ? wishes.carrier : 0;
        return !wishes.hasBand() ? usual : usual.between(wishes.low + offset, wishes.high + offset);
    }

    /** A whole array must suit the method; one that has lost channels may fall back on MUSIC. */
    private Finder unsided(SensorArray array) {
        if (wishes.method != DoaMethod.AUTO) {
            return finder(array, wishes.method);
        }
        if (narrow) {
            return inChannels(array);
        }
        boolean adapts = adapts(array);
        DoaMethod fallback = fallback();
        Supplier<Finder> steady = () -> adapts
                ? chosen(array, DoaMethod.ADAPTIVE_BEAMS, "a steady wideband signal")
                : chosen(
                        array,
                        fallback,
                        array.size() == 2 ? "a pair of sensors" : "an array that is large against the wavelength");
        if (sample.isComplex() || (array.isLine() && !array.isLevel())) {
            return steady.get();
        }
        String sparse = "a sound that comes and goes, like speech";
        if (votes(array)) {
            return new SparseOrSteady(
                    band(array, true),
                    sample,
                    () -> new TalkerFinder(
                            chosen(array, DoaMethod.HISTOGRAM, sparse),
                            SteeredPower.of(array, steeredBand(array))
                                    .withSources(1)
                                    .withSector(wishes.sector)),
                    steady);
        }
        return adapts
                ? new SparseOrSteady(steeredBand(array), sample, () -> chosen(array, fallback, sparse), steady)
                : steady.get();
    }

    /** The wideband method where adaptive beams cannot serve. */
    private DoaMethod fallback() {
        return sample.isComplex() ? DoaMethod.MUSIC : DoaMethod.STEERED_POWER;
    }

    /** A known number of sources that one covariance can hold needs no channels. */
    private Finder inChannels(SensorArray array) {
        boolean uniform = array.isUniformLine() && array.isLevel();
        DoaMethod method = uniform ? DoaMethod.ROOT_MUSIC : DoaMethod.MUSIC;
        wishes.remarks.accept("method: " + method.key() + ", for narrowband samples on "
                + (uniform ? "a uniform line" : "an array that is not a uniform line"));
        Narrowband.Method own = Narrowband.Method.valueOf(method.name());
        warnOfFalseAlarms(method);
        boolean pooled = wishes.sources > 0 && (wishes.sources < array.size() || !Channels.canSplit(sample));
        NarrowbandFinder finder = new NarrowbandFinder(wishes, array, own, pooled ? wishes.sources : 0);
        return pooled && !wishes.hasBand()
                ? finder
                : new ChannelFinder(wishes, array, finder, band(array, false), pooled);
    }

    private void warnOfFalseAlarms(DoaMethod method) {
        if (wishes.falseAlarms > 0) {
            wishes.remarks.accept(
                    "warning: the rate of false alarms is for adaptive-beams, and " + method.key() + " keeps its own");
        }
    }

    private Finder chosen(SensorArray array, DoaMethod method, String reason) {
        wishes.remarks.accept("method: " + method.key() + ", for " + reason);
        return finder(array, method);
    }

    private Finder finder(SensorArray array, DoaMethod wanted) {
        DoaMethod method = wanted;
        if (method == DoaMethod.ADAPTIVE_BEAMS && array.size() == 2 && wishes.array.size() > 2) {
            method = fallback();
            wishes.remarks.accept(
                    "warning: two channels are live, so " + method.key() + " stands in for " + wanted.key());
        }
        if (method == DoaMethod.ADAPTIVE_BEAMS) {
            return adaptive(array);
        }
        warnOfFalseAlarms(method);

        if (method.needsUniformLine() && array.size() < wishes.array.size() && !array.isUniformLine()) {
            wishes.remarks.accept(
                    "warning: the live channels are not evenly spaced, so music stands in for " + method.key());
            method = DoaMethod.MUSIC;
        }
        return narrow && method.compareTo(DoaMethod.FOCUSED_MUSIC) < 0
                ? new NarrowbandFinder(wishes, array, Narrowband.Method.valueOf(method.name()), wishes.sources)
                : Finder.of(estimator(array, method));
    }

    private Finder adaptive(SensorArray array) {
        Band band = adaptiveBand(array);
        if (wishes.hasBand()
                && wishes.sector.equals(Sector.ALL)
                && 2 * array.spacing() * band.high() > 1.01 * wishes.waveSpeed) {
            wishes.remarks.accept("warning: the sensors are over half a wavelength apart, so a tone's direction may"
                    + " be ambiguous; a narrower --sector settles it");
        }
        AdaptiveBeams counting = AdaptiveBeams.of(array, band)
                .withSector(wishes.sector)
                .withThreads(wishes.threads)
                .withFalseAlarms(wishes.falseAlarms > 0 ? wishes.falseAlarms : AdaptiveBeams.USUAL_FALSE_ALARMS);
        AdaptiveBeams beams = wishes.sources > 0 ? counting.withSources(wishes.sources) : counting;
        return new BeamFinder(beams, array.aperture() / wishes.waveSpeed);
    }

    private DoaEstimator estimator(SensorArray array, DoaMethod method) {
        if (method == DoaMethod.CYCLIC_MUSIC) {
            CyclicChoice cyclic = new CyclicChoice(wishes, array, sample);
            cyclic.silence(sample)
                    .ifPresent(reason -> wishes.remarks.accept("warning: " + reason + "; waiting for one"));
            return cyclic;
        }
        if (method == DoaMethod.STEERED_POWER) {
            SteeredPower steered = SteeredPower.of(array, steeredBand(array)).withSector(wishes.sector);
            return wishes.sources > 0 ? steered.withSources(wishes.sources) : steered;
        }
        if (method.compareTo(DoaMethod.ALTERNATING_PROJECTION) >= 0) {
            return parametric(method, array);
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
                        .withGrid(wishes.grid(array, band.wavelength(band.bins() - 1)))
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
                AlternatingProjection.of(array, wavelength, wishes.sources).withGrid(wishes.grid(array, wavelength));
            case SPARSE_BAYES ->
                SparseBayes.of(array, wavelength, wishes.sources).withGrid(wishes.grid(array, wavelength));
            default -> CoarrayMusic.of(array, wavelength, wishes.sources);
        };
    }

    private Band band(SensorArray array, boolean votes) {
        Band band = Band.suiting(array, sample.rate(), wishes.carrier, wishes.waveSpeed);
        if (wishes.hasBand()) {
            return asked(band);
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

    /**
     * Adaptive beams stay below the frequency at which the array aliases. A few sensors far apart gain more from all
     * that lies above it.
     */
    private boolean adapts(SensorArray array) {
        Band band = adaptiveBand(array);
        boolean sparse = !sample.isComplex()
                && array.size() <= FEW_SENSORS
                && !votes(array)
                && steeredBand(array).high() > 2 * band.high();
        return !sparse && AdaptiveBeams.suits(array, band);
    }

    private boolean votes(SensorArray array) {
        return array.spacing() / wishes.waveSpeed < VOTING_SPACING
                && (!array.isLine() || array.isLevel())
                && Histogram.isAffordable(array, band(array, true));
    }
}
