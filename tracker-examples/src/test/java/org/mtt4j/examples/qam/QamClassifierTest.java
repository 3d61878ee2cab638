package org.mtt4j.examples.qam;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mtt4j.testing.Close;

class QamClassifierTest {
    @Test
    void correlationsHaveTheirClosedForms() {
        Close.assertClose(
                new double[] {
                    Constellation.QAM4.correlationWith(Constellation.BPSK),
                    Constellation.QAM16.correlationWith(Constellation.BPSK),
                    Constellation.QAM16.correlationWith(Constellation.QAM4),
                    Constellation.BPSK.correlationWith(Constellation.QAM16)
                },
                new double[] {Math.sqrt(0.5), 2 / Math.sqrt(10), 2 / Math.sqrt(5), 1},
                1e-14,
                0);
    }

    @ParameterizedTest
    @EnumSource
    void classifiesACleanBlock(Constellation sent) {
        assertThat(QamClassification.trial(sent, 20, new Random(1))).isTrue();
    }
}
