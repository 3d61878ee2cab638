package org.mtt4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.testing.Shared;

/** The rules of docs/architecture.md, and that the manual's code is code that the build compiles. */
class ProjectRulesTest {
    private static final Map<String, Set<String>> MAY_USE = Map.of(
            "core",
            Set.of(),
            "filters",
            Set.of("core"),
            "assoc",
            Set.of("core"),
            "doa",
            Set.of("core"),
            "auto",
            Set.of("core", "filters", "assoc"),
            "toolkit",
            Set.of("core", "filters", "assoc", "doa", "auto"),
            "examples",
            Set.of("core", "filters", "assoc", "doa", "auto", "toolkit"),
            "flink",
            Set.of("core", "toolkit"),
            "bench",
            Set.of("core", "filters", "assoc", "doa", "auto", "toolkit", "flink"));
    private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?([a-z0-9_.]+)\\.[A-Z]");

    private static Map<Path, String> texts(Predicate<String> wanted) throws IOException {
        Map<Path, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(Shared.root())) {
            for (Path file : files.filter(path -> wanted.test(
                            Shared.root().relativize(path).toString().replace('\\', '/')))
                    .toList()) {
                texts.put(file, Files.readString(file));
            }
        }
        return texts;
    }

    private static Map<String, Set<String>> imports() throws IOException {
        Map<String, Set<String>> imports = new TreeMap<>();
        texts(name -> name.matches("tracker-\\w+/src/main/.*\\.java"))
                .values()
                .forEach(text -> IMPORT.matcher(text)
                        .results()
                        .forEach(match -> imports.computeIfAbsent(
                                        text.replaceFirst("(?s).*?^?package (org[\\w.]+);.*", "$1"),
                                        unused -> new TreeSet<>())
                                .add(match.group(1))));
        return imports;
    }

    @Test
    void modulesUseOnlyWhatTheyMay() throws IOException {
        assertThat(imports()).hasSizeGreaterThan(30).allSatisfy((own, used) -> {
            String module = own.split("\\.")[2];
            for (String other : used) {
                if (other.startsWith("org.mtt4j")) {
                    assertThat(other.split("\\.")[2])
                            .as(own)
                            .matches(name ->
                                    name.equals(module) || MAY_USE.get(module).contains(name));
                } else if (MAY_USE.get(module).size() < 2 || module.equals("auto")) {
                    assertThat(other)
                            .as(own)
                            .matches("java\\..*|org\\.(ejml|jspecify|jtransforms|apache\\.commons\\.math3).*");
                }
            }
        });
    }

    /** The public types of the self-tuned tracker wrap its engine, whose packages stay small enough to survey. */
    @Test
    void theEnginesPackagesAreSmallAndUseNoPublicTypeOfTheirModule() throws IOException {
        Map<Path, String> engine = texts(name ->
                name.matches("tracker-auto/src/main/.*\\.java|.*/main/.*/assoc/internal/(batch|search|sensors)/.*"));
        assertThat(engine.keySet().stream().collect(Collectors.groupingBy(Path::getParent, Collectors.counting())))
                .hasSizeGreaterThan(5)
                .allSatisfy(
                        (folder, files) -> assertThat(files).as("%s", folder).isLessThanOrEqualTo(24));
        assertThat(imports())
                .allSatisfy((own, used) -> assertThat(used)
                        .as(own)
                        .noneMatch(
                                other -> own.startsWith("org.mtt4j.auto.internal") && other.equals("org.mtt4j.auto")));
    }

    @Test
    void noPackageDependsOnItself() throws IOException {
        Map<String, Set<String>> left = imports();
        while (left.keySet()
                .removeAll(left.keySet().stream()
                        .filter(own -> left.get(own).stream()
                                .noneMatch(other -> !other.equals(own) && left.containsKey(other)))
                        .toList())) {
            left.values().forEach(used -> used.retainAll(left.keySet()));
        }
        assertThat(left).isEmpty();
    }

    @Test
    void theManualsJavaIsTakenFromCompiledCode() throws IOException {
        String code = String.join(
                        "",
                        texts(name -> name.matches("tracker-\\w+/src/.*\\.java"))
                                .values())
                .replaceAll("\\s", "");
        assertThat(texts(name -> name.matches("README.md|docs/.*\\.md")).values().stream()
                        .flatMap(text -> Pattern.compile("(?s)```java(.*?)```")
                                .matcher(text)
                                .results())
                        .map(match -> match.group(1).replaceAll("\\s", "")))
                .isNotEmpty()
                .allMatch(code::contains);
    }

    /** A reader can lift any example into a project of their own. */
    @Test
    void examplesUseOnlyThePublicApi() throws IOException {
        assertThat(imports())
                .containsKey("org.mtt4j.examples")
                .allSatisfy((own, used) -> assertThat(used)
                        .as(own)
                        .noneMatch(other -> own.contains(".examples") && other.contains(".internal")));
    }
}
