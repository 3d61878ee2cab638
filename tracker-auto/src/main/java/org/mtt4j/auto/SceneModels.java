package org.mtt4j.auto;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.SensorModel;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.core.AttributeFilter;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.StickyChain;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.filters.LadderFilter;

/** Turns a {@link TrackingModel} into the form in which tracks are scored. */
final class SceneModels {

    /** No target is certain to last, or no track could end. */
    private static final double MOST_SURVIVAL = 1 - 1e-9;

    private SceneModels() {}

    /** The model must have a period and a process noise. */
    static SceneModel of(TrackingModel model, MotionFamily family, List<Source> sources) {
        return of(
                model,
                family,
                sources,
                filter -> AttributeFilter.of(filter, AttributeFit.weighed(model, family.attributes)));
    }

    /** With the motion's own filter. */
    static SceneModel withoutAttributes(TrackingModel model, MotionFamily family, List<Source> sources) {
        return of(model, family, sources, filter -> filter);
    }

    private static SceneModel of(
            TrackingModel model, MotionFamily family, List<Source> sources, UnaryOperator<Filter<?>> wrap) {
        Filter<?> filter = family.filter(model, sources.get(0).model());
        double period = model.number(null, Parameter.PERIOD, 1);
        boolean reports = sources.stream().anyMatch(source -> source.reportInterval(model) > 0);
        return new SceneModel(
                wrap.apply(filter),
                prior(model, filter.motion(), sources.get(0).model() instanceof ImageBox),
                sources.stream()
                        .map(source -> sensor(model, source, sources.size()))
                        .toList(),
                period,
                Math.min(MOST_SURVIVAL, model.number(null, Parameter.SURVIVAL, SceneModel.USUAL_SURVIVAL)),
                model.number(null, Parameter.DROP_AFTER, period * SceneModel.usualLongestGap(reports)),
                model.has(null, Parameter.REPORT_GAPS)
                        ? new ReportGaps(period, model.numbers(null, Parameter.REPORT_GAPS))
                        : ReportGaps.broad(period),
                filter instanceof LadderFilter,
                model.number(null, Parameter.FLOW, 0));
    }

    private static BiFunction<MeasurementModel, Detection, Gaussian> prior(
            TrackingModel model, MotionModel motion, boolean boxes) {
        double[] speeds =
                model.has(null, Parameter.SPEED) ? model.each(null, Parameter.SPEED, motion.axes()) : new double[0];
        if (!boxes || speeds.length == 0 || !model.has(null, Parameter.SCALES)) {
            Births births = new Births(motion, speeds);
            return (measured, detection) -> births.prior(measured, detection).orElseThrow();
        }
        return (measured, box) -> {
            double size = ImageBox.scale(box.value(2));
            return new Births(motion, size * speeds[0], size * speeds[1], speeds[2], speeds[3])
                    .prior(measured, box)
                    .orElseThrow();
        };
    }

    private static SensorModel sensor(TrackingModel model, Source source, int sensors) {
        String name = source.name();
        SensorConfiguration configuration = new SensorConfiguration(model, name);
        double initial = model.number(name, Parameter.INITIAL_DENSITY, Double.NaN);
        double interval = model.number(name, Parameter.SCAN_INTERVAL, Double.NaN);
        return new SensorModel(
                configuration,
                configuration::noise,
                (sensor, detection) -> Double.isNaN(initial)
                        ? SensorModel.USUAL_BACKLOG * sensor.birthDensity(detection)
                        : initial * configuration.birthsByAmplitude(detection),
                visibility(model, source, sensors),
                interval > 0 ? interval : 0,
                interval == 0);
    }

    static StickyChain visibility(TrackingModel model, Source source, int sensors) {
        if (model.has(source.name(), Parameter.VISIBILITY)) {
            return StickyChain.of(model.numbers(source.name(), Parameter.VISIBILITY));
        }
        if (!model.isGiven(null, Parameter.HIDING)) {
            return sensors > 1 ? Visibility.AMONG_SEVERAL : Visibility.USUAL;
        }
        double[] hiding = model.numbers(null, Parameter.HIDING);
        return Visibility.hiding(
                Checks.fraction("chance of hiding", hiding[0]),
                hiding[1],
                model.configuration(source.name()).apply(source.sensor()).detectionProbability());
    }
}
