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
    /** Two targets at rest, at 0 and at 50. The first has a gap in the middle scan, which holds these places. */
    private static boolean gapMayBeAJump(double... middle) {
        Sensor sensor = Sensor.of(Position.inPlane(1));
        double[][] places = {{50, 0}, middle, {50, 0}};
        List<ScanNodes> layers = new ArrayList<>();
        for (int time = 0; time < places.length; time++) {
            ScanNodes layer = new ScanNodes(time, time, 0, sensor, false, false, true);
            for (double x : places[time]) {
                layer.nodes.add(new Node(Detection.of(x, 0), layer, new double[] {x, 0}));
            }
            layers.add(layer);
        }
        Node.chain(layers.stream().map(layer -> layer.nodes.get(0)).toList());
        Node.link(layers.get(0).nodes.get(1), layers.get(2).nodes.get(1));
        return FurtherStarts.gapsMayBeJumps(layers);
    }

    @Test
    void aGapMayBeAJumpOnlyIfTheNearestDetectionHasNoLink() {
        assertThat(gapMayBeAJump(50, 12)).isTrue();
        assertThat(gapMayBeAJump(50)).isFalse();
        assertThat(gapMayBeAJump(50, 200)).isFalse();
    }
}
