package org.mtt4j.auto.internal.points;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.auto.internal.fit.FitPlan;
import org.mtt4j.auto.internal.fit.FitResult;
import org.mtt4j.auto.internal.fit.FitRun;
import org.mtt4j.auto.internal.model.Estimates;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneModels;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Workers;

/** One run over all scans of a scene: fit, associate, smooth. The tracks depend on the fit through its model alone. */
public final class OfflineRun {

    /** Assumed where no sensor fixes a position: slow targets, in m²/s³ and m/s. */
    private static final double USUAL_PROCESS_NOISE = 1;

    private static final double USUAL_SPEED = 10;

    private final Scans all;
    /** The scans of the sensors that fix a position, and of the others. */
    public final Scans locating;

    private final Scans sighting;
    private final FilterFamily family;
    private final Workers workers;
    private final Consumer<String> progress;

    /** Smoothed tracks, and how their detections lie about the predictions. */
    public record Tracks(List<Trajectory> trajectories, Innovations innovations) {}

    public OfflineRun(Scans all, FilterFamily family, Workers workers, Consumer<String> progress) {
        this.all = all;
        this.family = family;
        this.workers = workers;
        this.progress = progress;
        locating = all.where(source -> Source.locates(source.sensor()));
        sighting = all.where(source -> !Source.locates(source.sensor()));
    }

    public FitResult fit(SceneParameters given) {
        if (all.sources().stream().allMatch(source -> source.isComplete(given))) {
            return FitResult.of(given, true);
        }
        progress.accept("estimating settings");
        FitResult fit = locating.all().isEmpty()
                ? FitResult.of(
                        given.assuming(Key.PROCESS_NOISE, USUAL_PROCESS_NOISE).assuming(Key.SPEED, USUAL_SPEED), false)
                : fitLocating(given);
        SceneParameters model = fit.model();
        boolean hasBoth = !sighting.all().isEmpty() && !locating.all().isEmpty();
        BearingUpdates updates = new BearingUpdates(
                hasBoth
                        ? tracks(locating.sample(FitPlan.OFFLINE.sample, model.period()), model, false).trajectories
                        : List.of());
        for (Source source : sighting.sources()) {
            model = updates.fitted(model, sighting.of(source));
        }
        return new FitResult(Estimates.rounded(model), fit.guess(), fit.foundTracks(), true, fit.topShare());
    }

    private FitResult fitLocating(SceneParameters given) {
        FitRun.Setup setup = new FitRun.Setup(
                FitPlan.OFFLINE, given, family, locating.source(0).name(), workers);
        return new FitRun(setup, new FitRun.Input(locating, null, List.of(), 1, true))
                .advance(Double.POSITIVE_INFINITY)
                .orElseThrow();
    }

    public Tracks tracks(SceneParameters model) {
        if (locating.all().isEmpty()) {
            return new Tracks(List.of(), Innovations.NONE);
        }
        progress.accept("tracking");
        return tracks(locating, model, !sighting.all().isEmpty());
    }

    private Tracks tracks(Scans scans, SceneParameters fitted, boolean withSightings) {
        SceneParameters model = scans.withPeriod(fitted);
        SceneModel scene = SceneModels.of(model, family, scans.sources());
        Association association = Segments.associate(scans, model, scene, workers);

        if (withSightings) {
            new BearingUpdates(association.trajectories(scene, DoubleStream.empty(), workers))
                    .addTo(association.tracks(), sighting, model);
        }
        DoubleStream otherTimes = sighting.all().stream()
                .filter(scan -> withSightings && scan.sensor().scans())
                .mapToDouble(Scan::time);
        return new Tracks(
                new Reidentification(model).joined(association.trajectories(scene, otherTimes, workers)),
                association.innovations());
    }
}
