package org.mtt4j.filters.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;

class LevelsTest {
    private static final SensorArray LINE = SensorArray.line(8, 0.5);

    /** Beams at the sines 0 and ±1/2 are at right angles to one another, so each one's energy is known. */
    @Test
    void thePowersAreRunningMeansOfTheStrongBeamsAndOfTheRest() {
        ComplexMatrix samples = new ComplexMatrix(8, 40);
        for (int beam = 0; beam < 8; beam++) {
            double amplitude = beam == 4 ? 10 : beam == 6 ? 6 : 0.1;
            samples.insert(
                    0,
                    beam,
                    Samples.steering(LINE, 1, List.of(Direction.ofBearing(Math.asin(beam / 4.0 - 1))))
                            .times(amplitude));
        }
        Levels after = new Levels(2, 10, 3, 5).after(new Evidence(samples, 40), new SourceGrid(LINE, 1, 0));
        double noise = 8 * 0.01 / 40;
        assertThat(after.noiseCount()).isEqualTo(50);
        assertThat(after.noise()).isCloseTo((10 * 2 + 40 * noise) / 50, within(1e-9));
        assertThat(after.sourceCount()).isEqualTo(7);
        assertThat(after.source()).isCloseTo((5 * 3 + (100 + 36) / 40.0) / 7, within(1e-9));
    }
}
