package org.mtt4j.toolkit.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.toolkit.internal.SensorSettings;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.internal.Timing;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.internal.batch.Partition;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Tries the first guesses on a sample, and then improves tracks and settings in turn. */
final class Rounds {
    private static final int SAMPLE = 8000;
    private static final int SCOUTING_SAMPLE = 700;
    private static final int FITTED_PER_ROUND = 1500;
    private static final int LOOKS = 25;
    private static final int MOST_ROUNDS = 5;
    private static final double LEAST_HIDING = 0.003;

    /** Tracks must reach this total score to be more than the best that clutter gives by chance. */
    private static final double BEYOND_CHANCE = 10;

    /** The guess that wins on clutter is the one that chance favoured, so even a few scans call for this much doubt. */
    private static final double LEAST_WARINESS = 20;

    private final Settings given;
    private final Space space;
    private final double step;
    private final Sample sample;
    private boolean foundTracks;
    private Settings guess = Settings.none();

    /** The tracks that the motion was last fitted to. */
    private List<List<Hit>> sound = List.of();

    private Rounds(List<Scan> scans, Settings given, boolean busiest) {
        this.given = given;
        space = Space.of(scans.get(0).sensor().model());
        step = Timing.step(scans);
        sample = busiest ? Sample.busiest(scans, SAMPLE, LOOKS, step) : Sample.of(scans, SAMPLE, LOOKS, step);
    }

    /**
     * What the rounds came to.
     *
     * @param settings complete
     * @param foundTracks false if the sample looks like clutter alone
     * @param sample the scans that they rest on
     */
    record Outcome(Settings settings, boolean foundTracks, List<Scan> sample) {}

    /** On the middle of the scans, or if that holds no target, where they are busiest. All must fix a position. */
    static Outcome on(List<Scan> scans, Settings given) {
        Outcome middle = new Rounds(scans, given, false).outcome();
        return middle.foundTracks() || 2 * middle.sample().size() > scans.size()
                ? middle
                : new Rounds(scans, given, true).outcome();
    }

    private Outcome outcome() {
        Settings settings = finished(converge());
        return new Outcome(settings, foundTracks, sample.scans());
    }

    private record Trial(Settings settings, double score) {}

    private Settings converge() {
        List<Scan> scouted =
                Sample.of(sample.scans(), SCOUTING_SAMPLE, LOOKS, step).scans();
        Trial start = scout(scouted, 1);
        if (start.score() < 3 * BEYOND_CHANCE && Sample.count(scouted) < Sample.count(sample.scans())) {
            start = scout(
                    Sample.busiest(sample.scans(), 8 * SCOUTING_SAMPLE, LOOKS, step)
                            .scans(),
                    1);
        }
        if (start.score() < BEYOND_CHANCE && isTooSteadyForClutter()) {
            start = scout(scouted, 0.01);
        }
        guess = start.settings();
        Settings settings = guess;
        List<List<Hit>> tracks = List.of();
        boolean restart = true;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Partition<?> partition = partition(sample.scans(), settings);
            if (restart) {
                partition.tracked();
            } else {
                partition.startingFrom(tracks);
            }
            if (round > 0) {
                partition.improve();
            }
            List<Partition.Chain> chains = partition.chains();
            if (excess(chains) < BEYOND_CHANCE) {
                return foundTracks ? settings : given.orElse(wary(settings));
            }
            Settings next = learn(chains, withHiding(settings, partition.hiding()));
            boolean settled = round > 0 && change(settings, next) < 0.2;
            restart = change(settings, next) > 0.7;
            foundTracks = true;
            settings = next;
            tracks = chains.stream().map(Partition.Chain::measured).toList();
            if (settled) {
                break;
            }
        }
        return settings;
    }

    /** Chance gives many tracks of small score, so each must pass a few nats before it counts. */
    private static double excess(List<Partition.Chain> chains) {
        return chains.stream()
                .mapToDouble(chain -> Math.max(0, chain.score() - 3))
                .sum();
    }

    private static Partition<?> partition(List<Scan> scans, Settings settings) {
        return Partition.of(SensorSettings.applied(settings, scans), settings);
    }

    private Trial scout(List<Scan> scans, double clutterShare) {
        Map<String, List<Scan>> sensors = Timing.bySensor(sample.scans());
        List<Guesses.Guess> guesses = Guesses.of(sample.scans(), space);
        Settings finest = given.orElse(guesses.get(0).settings());
        Settings densities = Settings.none();
        for (String name : sensors.keySet()) {
            densities = densities.withSensor(
                    name,
                    new SensorCensus(Objects.requireNonNull(sensors.get(name)), List.of(), finest.forSensor(name))
                            .firstGuess(clutterShare, !sample.cropped(), sensors.size() > 1));
        }
        Settings common = withoutNeedlessMaps(densities);
        Trial best = new Trial(given.orElse(guesses.get(0).settings().orElse(common)), -1);
        for (boolean crowded : List.of(false, true)) {
            List<Settings> distinct = guesses.stream()
                    .filter(guess -> guess.crowded() == crowded)
                    .map(guess -> given.orElse(guess.settings().orElse(common)))
                    .distinct()
                    .toList();
            for (Trial trial : new Workers(Trackers.threads(given))
                    .map(
                            best.score() < 3 * BEYOND_CHANCE ? distinct.size() : 0,
                            1,
                            i -> new Trial(
                                    distinct.get(i),
                                    excess(partition(scans, distinct.get(i))
                                            .tracked()
                                            .chains())))) {
                best = trial.score() > best.score() ? trial : best;
            }
        }
        return best;
    }

    /**
     * The count of false detections varies as much as its mean. A few that hardly vary are targets, even if they fill
     * the little space that they span. Over few scans, the count must be steadier to tell.
     */
    private boolean isTooSteadyForClutter() {
        return Timing.bySensor(sample.scans()).values().stream().allMatch(own -> {
            double mean = Sample.count(own) / (double) own.size();
            return mean <= 4
                    && own.stream()
                                    .mapToDouble(
                                            scan -> Math.pow(scan.detections().size() - mean, 2))
                                    .average()
                                    .orElse(0)
                            <= Math.min(0.2, 0.05 * Math.max(0, own.size() - 2)) * mean;
        });
    }

    /** The longer no target has been in sight, the better one must prove itself. */
    private Settings wary(Settings plain) {
        Settings settings = plain;
        double looks = (sample.scans().get(sample.scans().size() - 1).time()
                        - sample.scans().get(0).time())
                / step;
        for (String name : plain.sensors()) {
            settings = settings.withSensor(
                    name,
                    Estimates.with(
                            plain.ownOfSensor(name),
                            Setting.BIRTH_DENSITY,
                            plain.forSensor(name).number(Setting.BIRTH_DENSITY, 1)
                                    / Math.max(LEAST_WARINESS, 1 + looks)));
        }
        return settings;
    }

    private Settings learn(List<Partition.Chain> chains, Settings current) {
        sound = chains.stream()
                .filter(chain -> chain.score() > 3)
                .map(Partition.Chain::measured)
                .toList();
        MotionFit fit = new MotionFit(sound, FITTED_PER_ROUND, given, guess, space, step);
        Settings settings = fit.isEmpty()
                ? current
                : fit.fit(given.orElse(Estimates.with(current, Setting.SPEED, fit.speeds(current))));
        List<List<Hit>> tracks = chains.stream().map(Partition.Chain::hits).toList();
        Map<String, List<Scan>> sensors = Timing.bySensor(sample.scans());
        Settings counted = Settings.none();
        for (Map.Entry<String, List<Scan>> sensor : sensors.entrySet()) {
            String name = sensor.getKey();
            Settings own = new SensorCensus(sensor.getValue(), tracks, settings.forSensor(name))
                    .estimate(!sample.cropped(), sensors.size() > 1);
            counted = counted.withSensor(
                    name, own.with(Setting.NOISE, settings.forSensor(name).texts(Setting.NOISE)));
            settings = settings.withSensor(name, Settings.none());
        }
        double end = sample.scans().get(sample.scans().size() - 1).time();
        double ended = tracks.stream()
                .filter(track -> track.size() >= SensorCensus.LASTING
                        && track.get(track.size() - 1).time() < end - 5 * step)
                .count();
        return given.orElse(withoutNeedlessMaps(counted)
                .orElse(Estimates.with(
                        settings,
                        Setting.SURVIVAL,
                        1
                                - Numbers.clamp(
                                        (ended + 1)
                                                / (tracks.stream()
                                                                .mapToInt(List::size)
                                                                .sum()
                                                        + 100),
                                        0.001,
                                        0.1))));
    }

    /** A density or a probability that the user gave holds everywhere. */
    private Settings withoutNeedlessMaps(Settings found) {
        Settings settings = found;
        for (String name : found.sensors()) {
            Settings own = found.ownOfSensor(name);
            for (Map.Entry<Setting, Setting> map : Map.of(
                            Setting.CLUTTER_DENSITY,
                            Setting.CLUTTER_MAP,
                            Setting.DETECTION_PROBABILITY,
                            Setting.COVERAGE)
                    .entrySet()) {
                own = given.forSensor(name).has(map.getKey()) ? own.without(map.getValue()) : own;
            }
            settings = settings.withSensor(name, own);
        }
        return settings;
    }

    /** The largest change in the logarithm of a standard deviation. */
    private static double change(Settings before, Settings after) {
        if (before.has(Setting.MODES) != after.has(Setting.MODES)) {
            return 1;
        }
        return after.sensors().stream()
                .flatMapToDouble(name -> Stream.of(
                                Setting.NOISE, Setting.PROCESS_NOISE, Setting.SPEED, Setting.DETECTION_PROBABILITY)
                        .mapToDouble(setting ->
                                Math.abs(Math.log(after.forSensor(name).number(setting, 1)
                                                / before.forSensor(name).number(setting, 1)))
                                        / (setting == Setting.PROCESS_NOISE ? 2 : 1)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private Settings finished(Settings settings) {
        if (!foundTracks) {
            return settings;
        } else if (space.isBoxes()) {
            return steadied(settings);
        } else if (settings.has(Setting.MODES)) {
            return Stream.of(Setting.MODES, Setting.PROCESS_NOISE).anyMatch(given::has)
                    ? settings
                    : Modes.byCommonMode(settings);
        }
        // A small process noise shows only along whole tracks, and one model is cheap enough to fit to them all.
        return sound.stream().mapToInt(List::size).sum() > FITTED_PER_ROUND
                ? new MotionFit(sound, 2 * SAMPLE, given, guess, space, step).polish(settings)
                : settings;
    }

    /**
     * A detector errs alike in neighbouring frames, and the fit takes that for motion. People keep their course through
     * an occlusion far better than it says.
     */
    private Settings steadied(Settings settings) {
        return given.orElse(Estimates.with(
                settings,
                Setting.PROCESS_NOISE,
                Arrays.stream(settings.numbers(Setting.PROCESS_NOISE))
                        .map(density -> density * 0.3)
                        .toArray()));
    }

    /** Hiding is left out where long gaps are no commoner than chance and the prior make them. */
    private static Settings withHiding(Settings settings, double[] hiding) {
        return hiding[0] < LEAST_HIDING
                ? settings.without(Setting.HIDING)
                : Estimates.with(settings, Setting.HIDING, hiding);
    }
}
