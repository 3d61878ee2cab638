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

/** Turns a {@link SceneParameters} into the form in which tracks are scored. */
final class SceneModels {

    /** No target is certain to last, or no track could end. */
    private static final double MOST_SURVIVAL = 1 - 1e-9;

    private SceneModels() {}

    /** The model must have a period and a process noise. */
    static SceneModel of(SceneParameters model, FilterFamily family, List<Source> sources) {
        return of(
                model,
                family,
                sources,
                filter -> AttributeFilter.of(filter, AttributeFit.weighed(model, family.attributes())));
    }

    /** With the motion's own filter. */
    static SceneModel withoutAttributes(SceneParameters model, FilterFamily family, List<Source> sources) {
        return of(model, family, sources, filter -> filter);
    }

    private static SceneModel of(
            SceneParameters model, FilterFamily family, List<Source> sources, UnaryOperator<Filter<?>> wrap) {
        Filter<?> filter = family.filter(model, sources.get(0).model());
        double period = model.period();
        boolean reports = sources.stream().anyMatch(source -> source.reportInterval(model) > 0);
        return new SceneModel(
                wrap.apply(filter),
                prior(model, filter.motion(), sources.get(0).model() instanceof ImageBox),
                sources.stream()
                        .map(source -> sensor(model, source, sources.size()))
                        .toList(),
                period,
                Math.min(MOST_SURVIVAL, model.get(Key.SURVIVAL)),
                model.longestGap(SceneModel.usualLongestGap(reports)),
                model.has(Key.REPORT_GAPS)
                        ? new ReportGaps(period, model.get(Key.REPORT_GAPS))
                        : ReportGaps.broad(period),
                filter instanceof LadderFilter,
                model.get(Key.FLOW));
    }

    private static BiFunction<MeasurementModel, Detection, Gaussian> prior(
            SceneParameters model, MotionModel motion, boolean boxes) {
        double[] speeds = model.has(Key.SPEED) ? model.each(Key.SPEED, motion.axes()) : new double[0];
        if (!boxes || speeds.length == 0 || !model.has(Key.SCALES)) {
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
                visibility(model, source, sensors),
                interval > 0 ? interval : 0,
                interval == 0);
    }

    static StickyChain visibility(SceneParameters model, Source source, int sensors) {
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
