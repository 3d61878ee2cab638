package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.testing.TextbookKalman;
import org.mtt4j.testing.TrackerBuilderContract;

class GnnTrackerTest extends TrackerBuilderContract {
    @Override
    protected TrackerBuilder<?, ?> builder(Filter<Gaussian> filter) {
        return GnnTracker.using(filter);
    }

    @ParameterizedTest
    @CsvSource({"xxx..., 001110", "x.xx.., 000111", "x..xx., 000000", "xxx..x...., 0011111100"})
    void threeOfFourConfirmsAndThreeMissesEnd(String hits, String reported) {
        Tracker tracker = GnnTracker.using(new TextbookKalman(ConstantVelocity.inPlane(0.5)))
                .logic(TrackLogic.mOfN(3, 4, 3))
                .build();
        StringBuilder counts = new StringBuilder();
        for (int step = 0; step < hits.length(); step++) {
            counts.append(tracker.update(
                            hits.charAt(step) == 'x'
                                    ? Scan.of(step, SENSOR, Detection.of(step, 0))
                                    : Scan.of(step, SENSOR))
                    .size());
        }
        assertThat(counts).hasToString(reported);
    }

    @Override
    protected boolean approximatesACrowd() {
        return false;
    }
}
