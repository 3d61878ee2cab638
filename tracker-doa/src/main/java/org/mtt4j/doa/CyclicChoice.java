package org.mtt4j.doa;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.cyclic.CycleFrequency;
import org.mtt4j.doa.cyclic.CyclicMusic;

/**
 * The {@link CyclicMusic} that a {@link DirectionFinder} asks for. As an estimator, it waits until a block shows a
 * cycle frequency.
 */
final class CyclicChoice implements DoaEstimator {
    private final DirectionFinder wishes;
    private final SensorArray array;
    private @Nullable CyclicMusic music;

    CyclicChoice(DirectionFinder wishes, SensorArray array, Snapshots sample) {
        if (!sample.isComplex()) {
            throw new IllegalArgumentException("the cyclic methods need complex samples");
        }
        this.wishes = wishes;
        this.array = array;
        listen(sample);
    }

    private void listen(Snapshots block) {
        OptionalDouble cycle =
                wishes.cycleFrequency > 0 ? OptionalDouble.of(wishes.cycleFrequency) : CycleFrequency.estimate(block);
        if (cycle.isPresent()) {
            CyclicMusic counting = CyclicMusic.of(array, wishes.carrier, wishes.waveSpeed, cycle.orElseThrow());
            music = wishes.sources > 0 ? counting.withSources(wishes.sources) : counting;
        }
        if (cycle.isPresent() && wishes.cycleFrequency == 0) {
            wishes.remarks.accept(String.format(Locale.ROOT, "cycle frequency: %.7g Hz", cycle.orElseThrow()));
        }
    }

    /** Why the first samples give no direction, if they give none. */
    Optional<String> silence(Snapshots sample) {
        if (music == null) {
            return Optional.of("the first samples show no cycle frequency");
        }
        double cycle = music.cycleFrequency();
        // In pieces too, since a moving source or a rounded frequency blurs a long sample.
        for (int length = sample.length();
                length >= Math.min(sample.length(), 200 * sample.rate() / cycle);
                length /= 2) {
            if (music.hears(sample.slice(0, length))
                    || music.hears(sample.slice(sample.length() - length, sample.length()))) {
                return Optional.empty();
            }
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "the first samples hold no signal with the cycle frequency %.7g Hz%s",
                cycle,
                CycleFrequency.estimate(sample).stream()
                        .mapToObj(other -> Math.abs(other / cycle - 1) < 1e-3
                                ? " near the carrier, though there is one off it"
                                : String.format(Locale.ROOT, "; the strongest is %.7g Hz", other))
                        .findFirst()
                        .orElse("")));
    }

    /** Refuses a sample without the signal. */
    CyclicMusic heardIn(Snapshots sample) {
        silence(sample).ifPresent(reason -> {
            throw new IllegalArgumentException(reason + (music == null ? "; give one, or use another method" : ""));
        });
        return Objects.requireNonNull(music);
    }

    @Override
    public List<Direction> estimate(Snapshots block) {
        if (music == null) {
            listen(block);
        }
        return music == null ? List.of() : music.estimate(block);
    }
}
