package org.mtt4j.auto.internal.model;

import java.util.List;
import java.util.function.Function;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.SensorModel;
import org.mtt4j.assoc.internal.lineage.DivisionLaw;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.core.AttributeFilter;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.LadderFilter;

/** Turns a {@link SceneParameters} into the form in which tracks are scored. */
public final class SceneModels {

    /** No target is certain to last, or no track could end. */
    private static final double MOST_SURVIVAL = 1 - 1e-9;

    /**
     * Chosen: the share of a usual speed by which the velocity of a target that is yet to be found changes in a period.
     */
    private static final double USUAL_CHANGE = 0.07;

    private SceneModels() {}

    /** The model must have a period and a process noise. */
    public static SceneModel of(SceneParameters model, FilterFamily family, List<Source> sources) {
        return of(model, family, sources, true);
    }

    /** Without attributes, the filter is the motion's own. */
    public static SceneModel of(
            SceneParameters model, FilterFamily family, List<Source> sources, boolean withAttributes) {
        return of(model, family, sources, withAttributes, 0);
    }

    private static SceneModel of(
            SceneParameters model,
            FilterFamily family,
            List<Source> sources,
            boolean withAttributes,
            double leastNoise) {
        Filter<?> filter = family.filter(model, sources.get(0).model());
        Function<Detection, Births> births = sources.get(0).kind().births(model, filter.motion());
        double period = model.period();
        boolean reports = sources.stream().anyMatch(source -> source.reports(model));
        return new SceneModel(
                withAttributes ? AttributeFilter.of(filter, family.weighedAttributes(model, true)) : filter,
                (measured, detection) ->
                        births.apply(detection).prior(measured, detection).orElseThrow(),
                sources.stream()
                        .map(source -> sensor(model, source, sources.size()))
                        .toList(),
                period,
                Math.min(MOST_SURVIVAL, model.get(Key.SURVIVAL)),
                model.longestGap(SceneModel.usualLongestGap(reports)),
                !model.has(Key.DROP_AFTER),
                model.has(Key.REPORT_GAPS)
                        ? new ReportGaps(period, model.get(Key.REPORT_GAPS))
                        : ReportGaps.broad(period),
                // A camera or a stage moves one sensor's view, and not those of the others.
                filter instanceof LadderFilter && sources.size() == 1,
                model.get(Key.FLOW),
                initiation(model, family, filter.motion(), leastNoise),
                family.features(model),
                DivisionLaw.of(
                        model.get(Key.DIVISION),
                        model.get(Key.DAUGHTERS),
                        filter.motion().axes()));
    }

    /** The same, where a target that is yet to be found may manoeuvre as much as the process noise says. */
    public static SceneModel withAgileStarts(SceneParameters model, FilterFamily family, List<Source> sources) {
        return of(model, family, sources, true, model.processNoise());
    }

    private static SceneModel.Initiation initiation(
            SceneParameters model, FilterFamily family, MotionModel motion, double leastNoise) {
        List<Double> speeds = new Births(
                        motion, model.has(Key.SPEED) ? model.each(Key.SPEED, motion.axes()) : new double[0])
                .speeds();
        double change = USUAL_CHANGE * speeds.get(0);
        return new SceneModel.Initiation(
                family.initiator(),
                model.has(Key.SCALES)
                        ? ConstantVelocity.of(
                                Numbers.filled(motion.axes(), Math.max(leastNoise, change * change / model.period())))
                        : motion,
                speeds);
    }

    private static SensorModel sensor(SceneParameters model, Source source, int sensors) {
        String name = source.name();
        SensorConfiguration configuration = new SensorConfiguration(model, name);
        double initial = model.get(name, Key.INITIAL_DENSITY);
        double interval = model.get(name, Key.SCAN_INTERVAL);
        return new SensorModel(
                configuration,
                configuration::noise,
                (sensor, detection) -> Double.isNaN(initial)
                        ? SensorModel.USUAL_BACKLOG * sensor.birthDensity(detection)
                        : initial * configuration.birthsByAmplitude(detection),
                configuration::mortality,
                visibility(model, source, sensors),
                interval > 0 ? interval : 0,
                interval == 0);
    }

    public static StickyChain visibility(SceneParameters model, Source source, int sensors) {
        if (model.has(source.name(), Key.VISIBILITY)) {
            return StickyChain.of(model.get(source.name(), Key.VISIBILITY));
        }
        if (!model.isGiven(Key.HIDING)) {
            return sensors > 1 ? Visibility.AMONG_SEVERAL : Visibility.USUAL;
        }
        double[] hiding = model.get(Key.HIDING);
        return Visibility.hiding(
                Checks.fraction("chance of hiding", hiding[0]),
                hiding[1],
                model.configuration(source.name()).apply(source.sensor()).detectionProbability());
    }
}
