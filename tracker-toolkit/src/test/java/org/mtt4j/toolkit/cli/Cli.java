package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.testing.Json;

/**
 * One run of the command line inside the test's JVM.
 *
 * @param status the exit status
 * @param out standard output
 * @param err standard error
 */
record Cli(int status, String out, String err) {

    /** Strings are split at spaces; paths stay whole. */
    static Cli run(Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                Arrays.stream(words)
                        .flatMap(word -> word instanceof String text
                                ? Arrays.stream(text.split(" ")).filter(part -> !part.isEmpty())
                                : Stream.of(word.toString()))
                        .toArray(String[]::new),
                out,
                new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Cli(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The output of a run that must succeed. */
    static String ok(Object... words) {
        Cli run = run(words);
        assertThat(run.status).as(run.err).isZero();
        return run.out;
    }

    /** The message of a run that must be refused. */
    static String refused(Object... words) {
        Cli run = run(words);
        assertThat(run.status).as(run.err).isEqualTo(2);
        assertThat(run.err).doesNotContain("Exception");
        return run.err;
    }

    /** Tracks a file and scores the result. */
    static Json score(Path folder, Path truth, Object... trackArguments) {
        Path tracks = folder.resolve("tracks.csv");
        ok(Stream.concat(Stream.of("track --out", tracks), Arrays.stream(trackArguments))
                .toArray());
        return Json.parse(ok("score", tracks, "--json --truth", truth));
    }

    /** The rows of a table without quotes, by column name. */
    static List<Map<String, String>> rows(String table) {
        List<String[]> lines = table.lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
