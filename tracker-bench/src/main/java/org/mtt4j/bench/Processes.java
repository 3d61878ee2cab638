package org.mtt4j.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs the programs that are timed as a whole: the command line, and the Python peers. */
final class Processes {
    private Processes() {}

    static Path home() {
        return Path.of(System.getProperty("bench.home", "tracker-bench")).toAbsolutePath();
    }

    /** The command line of a Python peer's script, if {@code NAME_PYTHON} or the folder {@code peers} has that peer. */
    static Optional<List<String>> peer(String name, String script) {
        String chosen = System.getenv(name.toUpperCase(Locale.ROOT) + "_PYTHON");
        Path installed = home().resolve("peers/" + name + "/bin/python");
        return chosen == null && !Files.isExecutable(installed)
                ? Optional.empty()
                : Optional.of(List.of(
                        chosen == null ? installed.toString() : chosen,
                        home().resolve("baselines/" + script).toString()));
    }

    static List<String> track(Path input) {
        return with(List.of(home().resolveSibling("tracker").toString()), "track", input);
    }

    static List<String> with(List<String> command, Object... arguments) {
        return Stream.concat(command.stream(), Arrays.stream(arguments).map(String::valueOf))
                .toList();
    }

    /** Returns what it printed. The options are for a JVM of the command line. */
    static String run(List<String> command, String javaOptions) {
        try {
            Path errors = Files.createTempFile("bench", ".txt");
            ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
            builder.environment().put("JAVA_OPTS", javaOptions);
            Process process = builder.start();
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int status = process.waitFor();
            String cause = Files.readString(errors);
            Files.delete(errors);
            Case.check(status == 0, command + " failed: " + cause);
            return printed.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** The microseconds from its start to its end. */
    static double micros(List<String> command, String javaOptions) {
        long start = System.nanoTime();
        run(command, javaOptions);
        return (double) (System.nanoTime() - start) / 1e3;
    }
}
