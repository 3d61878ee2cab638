package org.mtt4j.toolkit.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.mtt4j.toolkit.internal.text.Output;

/** Puts the scenes, the style and the script into one HTML file. */
public final class Page {
    private Page() {}

    public static void write(List<String> scenes, Output output) {
        String[] halves = resource("page.html")
                .replace("/*STYLE*/", resource("page.css"))
                .replace(
                        "/*SCRIPT*/",
                        resource("scripts.txt").lines().map(Page::resource).collect(Collectors.joining()))
                .split("/\\*SCENES\\*/", 2);
        output.write(halves[0]);
        output.write("[" + String.join(",", scenes) + "]");
        output.write(halves[1]);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
