package org.mtt4j.auto;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.auto.internal.TrackSmoother;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Workers;

/** One run over all scans of a scene: fit, associate, smooth. The tracks depend on the fit through its model alone. */
final class OfflineRun {

    /** A model that has all of these is not fitted; the rest has defaults. */
    private static final List<Key<?>> ESSENTIAL = List.of(
            Key.NOISE,
            Key.PROCESS_NOISE,
            Key.SPEED,
            Key.DETECTION_PROBABILITY,
            Key.CLUTTER_DENSITY,
            Key.BIRTH_DENSITY,
            Key.REPORT_INTERVAL);

    /** Assumed where no sensor fixes a position: slow targets, in m²/s³ and m/s. */
    private static final double USUAL_PROCESS_NOISE = 1;

    private static final double USUAL_SPEED = 10;

    /** The detections whose tracks the sensors that fix no position are fitted to. */
    private static final int SIGHTED_SAMPLE = 8000;

    private final Scans all;
    /** The scans of the sensors that fix a position, and of the others. */
    final Scans locating;

    private final Scans sighting;
    private final FilterFamily family;
    private final Workers workers;
    private final Consumer<String> progress;

    OfflineRun(Scans all, FilterFamily family, Workers workers, Consumer<String> progress) {
        this.all = all;
        this.family = family;
        this.workers = workers;
        this.progress = progress;
        locating = all.of(source -> Source.locates(source.sensor()));
        sighting = all.of(source -> !Source.locates(source.sensor()));
    }

    static boolean isComplete(SceneParameters model, Source source) {
        return ESSENTIAL.stream().allMatch(parameter -> model.has(source.name(), parameter));
    }

    ModelFit.Result fit(SceneParameters given) {
        if (all.sources().stream().allMatch(source -> isComplete(given, source))) {
            return new ModelFit.Result(given, true, 0);
        }
        progress.accept("estimating settings");
        ModelFit.Result fit = locating.all().isEmpty()
                ? new ModelFit.Result(
                        given.assuming(Key.PROCESS_NOISE, USUAL_PROCESS_NOISE).assuming(Key.SPEED, USUAL_SPEED),
                        false,
                        0)
                : new ModelFit(family, workers).fit(locating, given);
        SceneParameters model = fit.model();
        if (!sighting.all().isEmpty()) {
            List<Trajectory> tracks = locating.all().isEmpty()
                    ? List.of()
                    : trajectories(locating.sample(SIGHTED_SAMPLE, model.period()), model, false);
            for (Source source : sighting.sources()) {
                model = new BearingUpdates(tracks).fitted(model, sighting.of(source::equals));
            }
        }
        return new ModelFit.Result(Estimates.rounded(model), fit.foundTracks(), fit.topShare());
    }

    List<Trajectory> trajectories(SceneParameters model) {
        if (locating.all().isEmpty()) {
            return List.of();
        }
        progress.accept("tracking");
        return trajectories(locating, model, !sighting.all().isEmpty());
    }

    private List<Trajectory> trajectories(Scans scans, SceneParameters fitted, boolean withSightings) {
        SceneParameters model = fitted.has(Key.PERIOD) ? fitted : fitted.assuming(Key.PERIOD, period(scans, fitted));
        SceneModel scene = SceneModels.of(model, family, scans.sources());
        Association association = Segments.associate(scans, model, scene, workers);
        List<List<TrackSmoother.Observation>> tracks = association.tracks();
        if (withSightings) {
            new BearingUpdates(new Trajectories(association, scene, DoubleStream.empty(), workers).of(tracks))
                    .addTo(tracks, sighting, model);
        }
        DoubleStream otherTimes = sighting.all().stream()
                .filter(scan -> withSightings && scan.sensor().scans())
                .mapToDouble(Scan::time);
        return new Trajectories(association, scene, otherTimes, workers).of(tracks);
    }

    /** That of the slowest sensor. */
    static double period(Scans scans, SceneParameters model) {
        return scans.sources().stream()
                .mapToDouble(source -> source.reports(model)
                        ? source.reportInterval(model)
                        : TimingHypothesis.interval(scans.of(source::equals)))
                .max()
                .orElseThrow();
    }
}
