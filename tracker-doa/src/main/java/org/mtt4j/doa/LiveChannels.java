package org.mtt4j.doa;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;

/**
 * Gives each block to an estimator for those of its channels that carry a signal, in order along the array
 * and at a safe scale.
 */
final class LiveChannels implements Finder {

    /** A channel this far below the median power is dead. */
    private static final double DEAD = 1e-3;

    private static final int MOST_KEPT = 8;
    private final SensorArray array;
    private final MethodChoice choice;
    private final Consumer<String> remarks;
    private final int[] order;
    private final Map<List<Integer>, Finder> estimators = new HashMap<>();

    LiveChannels(SensorArray array, MethodChoice choice, Consumer<String> remarks, Snapshots sample) {
        this.array = array;
        this.choice = choice;
        this.remarks = remarks;
        order = array.isLine()
                ? Numbers.ascending(IntStream.range(0, array.size())
                        .mapToDouble(array::along)
                        .toArray())
                : IntStream.range(0, array.size()).toArray();
        Samples.requireChannels(sample.channels(), array);
        // A method that cannot work is refused now, not at the first block.
        int[] live = live(levelled(sample));
        estimator(live.length < 2 ? order : live);
    }

    /**
     * The block with its largest sample near 1, if it is so far from that that its squares could overflow or
     * vanish.
     */
    static Snapshots levelled(Snapshots block) {
        double gain = gain(block);
        return gain == 1 ? block : block.scaled(gain);
    }

    private static double gain(Snapshots block) {
        // Most blocks show at their first sample that they need no pass over the others.
        double some = Math.abs(block.real(0, 0));
        double gain = some > 1e-15 && some < 1e15 ? 1 : Samples.matrix(block).balancingFactor();
        return gain > 1e-20 && gain < 1e20 ? 1 : gain;
    }

    @Override
    public List<Found> find(Iterable<Snapshots> parts) {
        Iterator<Snapshots> remaining = parts.iterator();
        while (remaining.hasNext()) {
            Snapshots first = remaining.next();
            Samples.requireChannels(first.channels(), array);
            double gain = gain(first);
            int[] live = live(gain == 1 ? first : first.scaled(gain));
            if (live.length < 2) {
                continue;
            }
            return estimator(live)
                    .find(Parts.resume(first, remaining, part -> (gain == 1 ? part : part.scaled(gain)).select(live)))
                    .stream()
                    .map(found -> found.at(found.direction()
                            .withPower(
                                    Math.min(Double.MAX_VALUE, found.direction().power() / gain / gain))))
                    .toList();
        }

        return List.of();
    }

    private Finder estimator(int[] live) {
        if (estimators.size() > MOST_KEPT) {
            estimators.clear();
        }
        return estimators.computeIfAbsent(
                Arrays.stream(live).boxed().toList(), unused -> choice.estimator(array.select(live)));
    }

    private int[] live(Snapshots block) {
        double[] power = IntStream.range(0, block.channels())
                .mapToDouble(channel -> power(block, channel))
                .toArray();
        double least = DEAD * Numbers.quantile(power, 0.5);
        for (int channel = 0; channel < power.length && Numbers.sum(power) > 0; channel++) {
            if (power[channel] <= least) {
                remarks.accept("warning: sensor " + (channel + 1) + " of the array is a dead channel and is left out");
            }
        }
        return Arrays.stream(order).filter(channel -> power[channel] > least).toArray();
    }

    /** Without the mean for real samples, where a dead converter still gives its offset. */
    private static double power(Snapshots block, int channel) {
        double mean = block.isComplex() ? 0 : Numbers.sum(block.real(channel)) / block.length();
        double sum = 0;
        for (int n = 0; n < block.length(); n++) {
            double re = block.real(channel, n) - mean;
            double im = block.imaginary(channel, n);
            sum += re * re + im * im;
        }
        return sum < 1e-20 * mean * mean ? 0 : sum;
    }
}
