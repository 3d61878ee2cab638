package org.mtt4j.auto.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.Position;

class FurtherStartsTest {
    private static final Sensor SENSOR = Sensor.of(Position.inPlane(1));

    /**
     * Four scans. Each target has a gap in the middle two, and a neighbour 50 away without one. The first target has an
     * unlinked detection so far from it in the scans that are named. All move by the drift in each scan.
     */
    private static boolean gapsMayBeJumps(int targets, double away, double drift, int... strayScans) {
        List<ScanNodes> layers = new ArrayList<>();
        for (int time = 0; time < 4; time++) {
            layers.add(new ScanNodes(time, time, 0, SENSOR, false, false, true));
        }
        for (int target = 0; target < targets; target++) {
            double x = 1000 * target;
            Node.link(add(layers.get(0), x, drift), add(layers.get(3), x, drift));
            Node.chain(layers.stream().map(layer -> add(layer, x + 50, drift)).toList());
        }
        for (int scan : strayScans) {
            add(layers.get(scan), away, drift);
        }
        return FurtherStarts.gapsMayBeJumps(layers);
    }

    private static Node add(ScanNodes layer, double x, double drift) {
        double[] place = {x + drift * layer.time, 0};
        Node node = new Node(Detection.of(place), layer, place);
        layer.nodes.add(node);
        return node;
    }

    @Test
    void aGapMayBeAJumpOnlyIfTheNearestDetectionAtEitherEndHasNoLink() {
        assertThat(gapsMayBeJumps(1, 12, 0, 1)).isTrue();
        assertThat(gapsMayBeJumps(1, 12, 0, 2)).isTrue();
        assertThat(gapsMayBeJumps(1, 12, 0)).isFalse();
        assertThat(gapsMayBeJumps(1, 200, 0, 1, 2)).isFalse();
    }

    @Test
    void aDriftAsLongAsTheSpacingHidesNoJump() {
        assertThat(gapsMayBeJumps(1, 12, -50, 1)).isTrue();
    }

    @Test
    void overAFifthOfTheGapsMustLookLikeJumps() {
        assertThat(gapsMayBeJumps(4, 12, 0, 1, 2)).isTrue();
        assertThat(gapsMayBeJumps(6, 12, 0, 1, 2)).isFalse();
    }
}
