package org.mtt4j.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.Close;

class ScenarioTest {
    @Test
    void theSeedFixesTheScene() {
        Scenario scenario =
                Scenario.inSquare(1000).births(0.2).lifetime(30).clutter(3).crossings(1);
        assertThat(scenario.simulate(new Random(1)).truth())
                .isEqualTo(scenario.simulate(new Random(1)).truth())
                .isNotEqualTo(scenario.simulate(new Random(2)).truth());
    }

    @Test
    void ratesAreAsAsked() {
        Simulation scene = Scenario.inSquare(1e7)
                .targets(0)
                .births(0.5)
                .lifetime(20)
                .clutter(4)
                .detectionProbability(0.7)
                .scans(4000, 1)
                .simulate(new Random(1));
        double all = scene.scans().stream()
                .mapToInt(scan -> scan.detections().size())
                .sum();
        double real = scene.targetOfDetection().size();
        assertThat((all - real) / 4000).isCloseTo(4, within(0.15));
        assertThat(real / scene.truth().size()).isCloseTo(0.7, within(0.01));
        assertThat(scene.truth().size() / 4000.0).isCloseTo(10.25, within(1.0));
    }

    @Test
    void aCrossingPairMeets() {
        Simulation scene = Scenario.inSquare(5000)
                .targets(0)
                .crossings(1)
                .motion(ConstantVelocity.inPlane(0))
                .simulate(new Random(1));
        Close.assertClose(scene.positionsAt(50).get(0), scene.positionsAt(50).get(1), 1e-8, 0);
    }
}
