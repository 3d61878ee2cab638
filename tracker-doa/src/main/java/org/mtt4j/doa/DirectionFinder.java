package org.mtt4j.doa;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.doa.cyclic.CyclicMusic;
import org.mtt4j.doa.cyclic.CyclicTracker;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Sector;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.SteeredPower;

/**
 * A builder of an estimator that copes with real recordings: it picks or checks the method against the array
 * and the signal, takes channels in any order, leaves out dead ones, and works at any scale of the samples.
 *
 * <pre>{@code
 * List<Arrival> arrivals =
 *         DirectionFinder.on(SensorArray.circle(6, 0.05)).arrivalsFor(block).estimate(List.of(block));
 * }</pre>
 */
public final class DirectionFinder {
    final SensorArray array;
    DoaMethod method = DoaMethod.AUTO;
    int sources;
    double carrier;
    double waveSpeed;
    double low;
    double high;
    Consumer<String> remarks = remark -> {};
    double cycleFrequency;
    double falseAlarms;
    int threads = 1;
    Sector sector = Sector.ALL;

    private DirectionFinder(SensorArray array) {
        this.array = array;
    }

    /** For this array, with the method and the number of sources left to the data. */
    public static DirectionFinder on(SensorArray array) {
        return new DirectionFinder(array);
    }

    /** Default: {@link DoaMethod#AUTO}. */
    public DirectionFinder method(DoaMethod chosen) {
        method = Objects.requireNonNull(chosen);
        return this;
    }

    /** Default: counted in each block. */
    public DirectionFinder sources(int count) {
        sources = Checks.atLeast("number of sources", count, 1);
        return this;
    }

    /** The centre frequency of complex samples, in Hz. They cannot do without. */
    public DirectionFinder carrier(double hertz) {
        carrier = Checks.positive("carrier", hertz);
        return this;
    }

    /** In m/s. Default: 343 for real samples, and the speed of light for complex ones. */
    public DirectionFinder waveSpeed(double speed) {
        waveSpeed = Checks.positive("wave speed", speed);
        return this;
    }

    /**
     * The frequencies that a wideband method uses, in Hz. Default: {@link Band#suiting}, or
     * {@link SteeredPower#bandFor} for that method. A narrow band gets longer frames.
     */
    public DirectionFinder band(double lowest, double highest) {
        Checks.positive("width of the band", highest - lowest);
        low = Checks.finite("low end of the band", lowest);
        high = highest;
        return this;
    }

    /**
     * The bearings that can hold a source. They also say on which side of a line or planar array it is. Default: all.
     */
    public DirectionFinder sector(Sector bearings) {
        sector = Objects.requireNonNull(bearings);
        return this;
    }

    /** Gets the choice of method and any warning, each once. */
    public DirectionFinder remarksTo(Consumer<String> listener) {
        remarks = Objects.requireNonNull(listener);
        return this;
    }

    /** The estimator for recordings like this sample, of which a few seconds are enough. Not thread-safe. */
    public DoaEstimator buildFor(Snapshots sample) {
        return finderFor(sample);
    }

    private Finder finderFor(Snapshots sample) {
        DirectionFinder frozen = frozen(sample);
        return new LiveChannels(array, new MethodChoice(frozen, LiveChannels.levelled(sample)), frozen.remarks, sample);
    }

    /** The same, with each direction's coherence, its speed across the array and its frequency. */
    public Arrivals arrivalsFor(Snapshots sample) {
        MethodChoice choice = new MethodChoice(frozen(sample), sample);
        return new Arrivals(finderFor(sample), array, choice.band(), choice.narrow);
    }

    private DirectionFinder frozen(Snapshots sample) {
        DirectionFinder frozen = new DirectionFinder(array);
        Set<String> said = new HashSet<>();
        Consumer<String> listener = remarks;
        frozen.method = method;
        frozen.sources = sources;
        frozen.low = low;
        frozen.sector = sector;
        frozen.threads = threads;
        frozen.falseAlarms = falseAlarms;
        frozen.cycleFrequency = cycleFrequency;
        frozen.high = high;
        frozen.carrier = sample.isComplex() ? carrier : 0;
        frozen.waveSpeed = waveSpeed > 0 ? waveSpeed : sample.isComplex() ? 299_792_458 : 343;
        frozen.remarks = remark -> {
            if (said.add(remark)) {
                listener.accept(remark);
            }
        };
        if (sample.isComplex() && carrier == 0) {
            throw new IllegalArgumentException("complex samples need their centre frequency: give the carrier");
        }
        return frozen;
    }

    /** For {@link DoaMethod#CYCLIC_MUSIC}: that of the wanted signals, in Hz. Default: estimated from the sample. */
    public DirectionFinder cycleFrequency(double hertz) {
        cycleFrequency = Checks.positive("cycle frequency", hertz);
        return this;
    }

    /**
     * The cyclic estimator for recordings like this sample, for a {@link CyclicTracker}.
     *
     * @throws IllegalArgumentException if the sample holds no signal of the cycle frequency
     */
    public CyclicMusic cyclicFor(Snapshots sample) {
        return new CyclicChoice(frozen(sample), array, sample).heardIn(sample);
    }

    /** The threads that share a wideband spectrum; the directions do not depend on it. Default: 1. */
    public DirectionFinder threads(int count) {
        threads = Checks.atLeast("number of threads", count, 1);
        return this;
    }

    /**
     * For {@link DoaMethod#ADAPTIVE_BEAMS}: the mean number of directions that a block of noise alone may give, below
     * 1. Default: 0.01.
     */
    public DirectionFinder falseAlarms(double perBlock) {
        falseAlarms = Checks.fraction("rate of false alarms", perBlock);
        return this;
    }

    /** With a given number of sources the search keeps to the sector. A count would include those outside it. */
    Grid grid(SensorArray part, double wavelength) {
        Grid all = Grid.covering(part, wavelength);
        return sources > 0 ? all.over(sector) : all;
    }

    boolean hasBand() {
        return high > low;
    }
}
