package org.mtt4j.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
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

    @Test
    void timesSpeedsAndTheClutterDensityAreAsAsked() {
        Scenario scenario = Scenario.inSquare(1e5)
                .scans(2, 3)
                .targets(300)
                .speeds(20, 30)
                .motion(ConstantVelocity.inPlane(0))
                .clutter(5);
        Simulation run = scenario.simulate(new Random(1));
        assertThat(run.scans()).extracting(Scan::time).containsExactly(0.0, 3.0);
        assertThat(scenario.sensor().clutterDensity(Detection.of(1, 1))).isCloseTo(5e-10, within(1e-20));
        DoubleSummaryStatistics speeds =
                run.truth().stream().collect(Collectors.groupingBy(TruthPoint::target)).values().stream()
                        .filter(path -> path.size() == 2)
                        .mapToDouble(path -> Math.hypot(
                                        path.get(1).x() - path.get(0).x(),
                                        path.get(1).y() - path.get(0).y())
                                / 3)
                        .summaryStatistics();
        Close.assertClose(
                new double[] {speeds.getMin(), speeds.getAverage(), speeds.getMax()},
                new double[] {20, 25, 30},
                0.5,
                0);
    }
}
