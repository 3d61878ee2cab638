package org.mtt4j.filters.phd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.internal.tracking.Clock;
import org.mtt4j.core.internal.tracking.Gate;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Setup;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.filters.ExtendedKalmanFilter;
import org.mtt4j.testing.Conventions;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;
import org.mtt4j.testing.TrackerBuilderContract;

class PhdTrackerTest extends TrackerBuilderContract {
    @Override
    protected TrackerBuilder<?, ?> builder(Filter<Gaussian> filter) {
        return PhdTracker.using(filter);
    }

    @Override
    protected boolean approximatesACrowd() {
        return true;
    }

    private static List<Component<Gaussian>> mixture(List<Json> parts) {
        return parts.stream()
                .map(part -> Component.unnamed(0, part.number("weight"), Conventions.state(part, "")))
                .toList();
    }

    private static void assertMixture(
            Json tolerance, List<Component<Gaussian>> actual, List<Component<Gaussian>> expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.size(); i++) {
            tolerance.assertClose(
                    new double[] {actual.get(i).weight()}, expected.get(i).weight());
            Conventions.assertState(
                    tolerance, actual.get(i).state(), expected.get(i).state());
        }
    }

    @Test
    void matchesTheReference() {
        Json file = Shared.json("reference/gm-phd.json");
        for (Json testCase : file.list("cases")) {
            Filter<Gaussian> filter = new ExtendedKalmanFilter(ConstantVelocity.inPlane(testCase.number("q")));
            List<Component<Gaussian>> components = mixture(testCase.list("prior"));
            double time = 0;
            Setup<Gaussian> setup = new Setup<>(
                    filter,
                    new Gate(1 - 1e-16),
                    new Births(filter.motion()),
                    Double.NaN,
                    testCase.number("survival"),
                    Workers.ALONE,
                    false);
            Sensor sensor = Sensor.of(Conventions.model(testCase))
                    .withDetectionProbability(testCase.number("pd"))
                    .withClutterDensity(testCase.number("clutter_density"))
                    .withBirthDensity(1e-300);
            for (int k = 0; k < testCase.list("steps").size(); k++) {
                Json step = testCase.list("steps").get(k);
                Json expected = testCase.list("expected").get(k);
                Look<Gaussian> look = new Look<>(
                        setup,
                        new Scan(
                                step.number("time"),
                                sensor,
                                step.rows("measurements").stream()
                                        .map(z -> Detection.of(Conventions.measurement(testCase, z)))
                                        .toList()),
                        Clock.START);
                List<Component<Gaussian>> updated = new PhdUpdate<>(
                                look,
                                Stream.concat(components.stream(), mixture(testCase.list("birth")).stream())
                                        .toList(),
                                components.size(),
                                time,
                                false,
                                0)
                        .updated();
                double prune = testCase.number("prune");
                file.get("tolerance")
                        .assertClose(
                                new double[] {
                                    updated.stream()
                                            .mapToDouble(Component::weight)
                                            .sum()
                                },
                                expected.number("total_weight"));
                components = Reduction.merge(
                        updated.stream()
                                .filter(component -> component.weight() > prune)
                                .toList(),
                        look,
                        testCase.number("merge"),
                        (one, other) -> false);
                time = step.number("time");
                assertMixture(file.get("tolerance"), components, mixture(expected.list("reduced")));
            }
        }
    }

    @Test
    void aFixedBirthLetsABearingSensorStartATrack() {
        Sensor camera = Sensor.of(Polar.from(0, 0).bearing(0.01)).withClutterDensity(0.01);
        Tracker tracker = PhdTracker.using(new ExtendedKalmanFilter(ConstantVelocity.inPlane(0.01)))
                .birth(0.01, Gaussian.independent(new double[] {0, 100, 0, 0}, 10, 10, 1, 1))
                .build();
        for (int time = 0; time < 8; time++) {
            tracker.update(Scan.of(time, camera, Detection.of(0.1)));
        }
        assertThat(tracker.tracks())
                .singleElement()
                .satisfies(track -> assertThat(track.state().mean(0)).isCloseTo(10, within(1.5)));
    }
}
