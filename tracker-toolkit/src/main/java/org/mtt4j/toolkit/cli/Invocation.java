package org.mtt4j.toolkit.cli;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mtt4j.toolkit.io.Decimals;
import org.mtt4j.toolkit.io.Output;
import org.mtt4j.toolkit.io.Recording;
import org.mtt4j.toolkit.io.SettingsFiles;
import org.mtt4j.toolkit.jobs.DoaJob;
import org.mtt4j.toolkit.jobs.ScoreJob;
import org.mtt4j.toolkit.jobs.SimulateJob;
import org.mtt4j.toolkit.jobs.TrackJob;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;
import picocli.CommandLine;

/** One parsed command line, and the job that it asks for. */
final class Invocation {
    private final Verb verb;
    private final CommandLine.ParseResult parsed;
    private final OutputStream out;
    private final Consumer<String> messages;

    Invocation(Verb verb, CommandLine.ParseResult parsed, OutputStream out, Consumer<String> messages) {
        this.verb = verb;
        this.parsed = parsed;
        this.out = out;
        this.messages = messages;
    }

    void run() {
        Settings settings = settings();
        List<String> operands = List.of(parsed.matchedPositionalValue(0, new String[0]));
        if (verb == Verb.SIMULATE) {
            SimulateJob.run(operands.get(0), path("--out").orElseThrow(), settings.seed());
            return;
        }
        List<Path> inputs = operands.stream().map(Path::of).toList();
        List<Path> protectedFiles = new ArrayList<>();
        inputs.forEach(input -> protectedFiles.addAll(Recording.files(input)));
        settings.texts(Setting.ARRAY).forEach(array -> protectedFiles.add(Path.of(array)));
        Stream.of("--config", "--truth").flatMap(name -> path(name).stream()).forEach(protectedFiles::add);
        try (Output output = path("--out")
                .filter(path -> !path.toString().equals("-"))
                .map(path -> Output.to(path, protectedFiles))
                .orElseGet(() -> Output.to(out))) {
            switch (verb) {
                case SCORE -> print(ScoreJob.run(inputs.get(0), path("--truth").orElseThrow(), settings), output);
                case DOA -> DoaJob.run(inputs.get(0), settings, output, messages);
                default -> TrackJob.run(inputs, settings, output, messages);
            }
        }
    }

    private Settings settings() {
        Settings settings = Settings.none();
        for (Setting setting : verb.settings()) {
            if (parsed.hasMatchedOption(setting.key())) {
                Object value = parsed.matchedOption(setting.key()).getValue();
                settings = value instanceof String[] parts
                        ? settings.with(setting, List.of(parts))
                        : settings.with(setting, String.valueOf(value));
            }
        }
        return settings.orElse(path("--config").map(SettingsFiles::read).orElse(Settings.none()));
    }

    private Optional<Path> path(String option) {
        return parsed.hasMatchedOption(option)
                ? Optional.of(Path.of(parsed.matchedOptionValue(option, "")))
                : Optional.empty();
    }

    private void print(Map<String, Double> figures, Output output) {
        boolean json = parsed.hasMatchedOption("--json");
        StringJoiner text = json ? new StringJoiner(", ", "{", "}\n") : new StringJoiner("\n", "", "\n");
        figures.forEach((name, value) -> text.add(
                json
                        ? "\"" + name + "\": " + Decimals.significant(value, 10)
                        : String.format("%-20s%s", name, Decimals.significant(value, 5))));
        output.write(text.toString());
        output.commit();
    }
}
