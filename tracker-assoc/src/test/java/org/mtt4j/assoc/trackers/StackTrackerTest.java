package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.assoc.search.TreeSearch;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.metrics.Gospa;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.simulation.Simulation;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.testing.TextbookKalman;
import org.mtt4j.testing.TrackerBuilderContract;

class StackTrackerTest extends TrackerBuilderContract {
    @Override
    protected TrackerBuilder<?, ?> builder(Filter<Gaussian> filter) {
        return StackTracker.using(filter);
    }

    @Nested
    class ByTheMAlgorithm extends TrackerBuilderContract {
        @Override
        protected TrackerBuilder<?, ?> builder(Filter<Gaussian> filter) {
            return StackTracker.using(filter).search(TreeSearch.mAlgorithm(16));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void followsARadarTargetAndResumesExactly(boolean cells) {
        Simulation scene = Scenario.inSquare(1000)
                .targets(1)
                .clutter(3)
                .scans(25, 1)
                .measuredBy(Polar.from(-900, 0).range(5).bearing(0.005))
                .simulate(new Random(2));
        StackTracker<Gaussian> builder = StackTracker.using(new TextbookKalman(ConstantVelocity.inPlane(0.5)));
        Tracker tracker = (cells ? builder.branchOnCells() : builder).build();
        for (Scan scan : scene.scans()) {
            Tracker resumed = builder.build();
            resumed.restore(tracker.save());
            assertThat(resumed.update(scan)).isEqualTo(tracker.update(scan));
        }
        assertThat(Gospa.between(
                                scene.positionsAt(24),
                                tracker.tracks().stream()
                                        .map(track -> track.state().head(2).mean())
                                        .toList(),
                                50,
                                2)
                        .distance())
                .isLessThan(15);
        assertThat(tracker.tracks()).hasSize(1);
    }
}
