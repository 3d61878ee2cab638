package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.core.Detection;
import org.mtt4j.toolkit.io.DetectionFiles;

/** Detections as JSON, however its objects are laid out. Here ' stands for a double quote, and / for a line's end. */
class JsonFilesTest {
    private static final String ROW = "{'time':%d,'x':%d.5,'y':0}";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(
                folder.resolve("in.json"), text.replace('\'', '"').replace('/', '\n'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"\" | %s/%s | / | /",
                "\"\" | %s %s | / | /",
                "\"\" | %s%s | \"\" | \"\"",
                "[ | %s,%s | , | ]",
                "[/ | %s,/%s | ,/ | /]/",
                "[]/ | [%s,%s] | / | /",
                "[[], | [%s,%s] | , | ]"
            })
    void everyObjectIsARow(String head, String frame, String between, String foot) throws IOException {
        Path input = file(IntStream.range(0, 5)
                .mapToObj(k -> frame.formatted(ROW.formatted(k, 2 * k), ROW.formatted(k, 2 * k + 1)))
                .collect(Collectors.joining(between, head, foot)));
        assertThat(DetectionFiles.read(input).stream().flatMap(scan -> scan.detections().stream()))
                .map(detection -> detection.value(0))
                .isEqualTo(IntStream.range(0, 10).mapToObj(i -> i + 0.5).toList());
    }

    @Test
    void cocoResultsMayHaveAListPerFrame() throws IOException {
        Path input = file("[{'image_id':1,'bbox':[0,0,4,8]}]/[{'image_id':2,'bbox':[1,0,4,8]}]/");
        assertThat(DetectionFiles.read(input)).map(scan -> scan.time()).containsExactly(1.0, 2.0);
    }

    @Test
    void pythonsNumbersAreReadAndTextIsLeftAlone() throws IOException {
        Path input = file("[{'time':0,'x':1,'y':2,'snr':Infinity,'note':'a: NaN, b','annotations':[]},"
                + "{'time':0,'x':NaN,'y':2}]");
        assertThat(DetectionFiles.read(input).get(0).detections())
                .map(Detection::values)
                .containsExactly(new double[] {1, 2});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "[/{'time':0,/'x':1,'y':2},/{'time':1,/'x':'a','y':2}] | line 4: x",
                "{'time':0,'x':1,'y':2}//{'time':1,'x':1/{'time':2} | line 3: not JSON",
                "{'time':0,'x':1,'y':2}/oops/ | line 2: not JSON",
                "[{'time':0,'x':1,'y':2},/{'time':1,'x':1,'y':2} | line 2: not JSON",
                "[{'time':0,'x':1,'y':2},/7] | line 2: not a JSON object",
                "{'time':0,'x':1,'y':2,'x':3} | line 1: not JSON: Duplicate",
                "# a comment/{'time':0,'x':1,'y':2} | line 2: this is JSON"
            })
    void aFaultIsNamedWithItsLine(String text, String message) throws IOException {
        assertThat(Cli.refused("track", file(text))).contains(message);
    }

    @Test
    void anObjectPastTheLimitIsRefused() throws IOException {
        assertThat(Cli.refused("track", file("{'time':0,'x':1,'y':2,'more':[" + "0,".repeat(600_000) + "0]}")))
                .contains("longer than the limit");
    }
}
