package org.mtt4j.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogueTest {
    /** The long run of the self-tuned tracker has the code and the check of the short one. */
    static Stream<String> names() {
        return Catalogue.groups().values().stream()
                .flatMap(List::stream)
                .map(Case::name)
                .filter(name -> !name.equals("auto-long"));
    }

    /** Preparing a case checks its result, and throws if that is wrong. */
    @ParameterizedTest
    @MethodSource("names")
    void everyCasePassesItsOwnCheck(String name) {
        assertThat(Catalogue.find(name).ours().get().get()).isNotNull();
    }
}
