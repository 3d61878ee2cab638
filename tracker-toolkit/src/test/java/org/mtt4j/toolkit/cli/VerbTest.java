package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VerbTest {
    @ParameterizedTest
    @EnumSource
    void anOptionsHelpGoesOnBelowItself(Verb verb) {
        assertThat(verb.help().lines().filter(line -> line.startsWith(" ")))
                .isNotEmpty()
                .allMatch(line -> line.matches("  --\\S.*| {33}\\S.*"));
    }
}
