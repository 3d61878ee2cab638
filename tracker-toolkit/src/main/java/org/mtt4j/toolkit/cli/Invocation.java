package org.mtt4j.toolkit.cli;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.io.Decimals;
import org.mtt4j.toolkit.io.Output;
import org.mtt4j.toolkit.io.Recording;
import org.mtt4j.toolkit.io.SettingsFiles;
import org.mtt4j.toolkit.jobs.DoaJob;
import org.mtt4j.toolkit.jobs.Results;
import org.mtt4j.toolkit.jobs.ScoreJob;
import org.mtt4j.toolkit.jobs.SimulateJob;
import org.mtt4j.toolkit.jobs.TrackJob;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** One command with its arguments, as a call of the jobs. */
final class Invocation {
    private final Verb verb;
    private final Arguments arguments;
    private final OutputStream out;
    private final Consumer<String> messages;
    private final List<Path> inputs;

    Invocation(Verb verb, Arguments arguments, OutputStream out, Consumer<String> messages) {
        this.verb = verb;
        this.arguments = arguments;
        this.out = out;
        this.messages = messages;
        inputs = arguments.operands().stream().map(Path::of).toList();
    }

    void run() {
        Settings settings = settings();
        if (verb == Verb.SIMULATE) {
            SimulateJob.run(arguments.operands().get(0), arguments.path("out").orElseThrow(), settings.seed());
            return;
        }
        List<Path> read = new ArrayList<>();
        inputs.forEach(input -> read.addAll(Recording.files(input)));
        settings.texts(Setting.ARRAY).forEach(array -> read.add(Path.of(array)));
        arguments.path("config").ifPresent(read::add);
        arguments.path("truth").ifPresent(read::add);
        // Saving over the state that was resumed is how a chain of runs goes on.
        List<Path> withState = new ArrayList<>(read);
        arguments.path("resume").ifPresent(withState::add);
        List<Path> written = Stream.of("out", "report", "save-state")
                .flatMap(name -> arguments.path(name).stream())
                .map(path -> path.toAbsolutePath().normalize())
                .toList();
        if (Set.copyOf(written).size() < written.size()) {
            throw new IllegalArgumentException("--out, --report and --save-state must name different files");
        }
        try (Output output = arguments.value("out").orElse("-").equals("-")
                        ? Output.to(out)
                        : Output.to(arguments.path("out").orElseThrow(), withState);
                Output page = open("report", withState);
                Output state = open("save-state", read)) {
            Results results = new Results(output, Optional.ofNullable(page), Optional.ofNullable(state), messages);
            switch (verb) {
                case SCORE ->
                    print(
                            figures(ScoreJob.run(
                                    inputs.get(0), arguments.path("truth").orElseThrow(), settings)),
                            output);
                case TUNE -> print(SettingsFiles.toToml(TrackJob.tune(inputs, settings)), output);
                case DOA -> DoaJob.run(inputs.get(0), settings, results);
                default -> TrackJob.run(inputs, settings, arguments.path("resume"), arguments.path("truth"), results);
            }
        }
    }

    private @Nullable Output open(String option, List<Path> read) {
        return arguments.path(option).map(path -> Output.to(path, read)).orElse(null);
    }

    private Settings settings() {
        Settings settings = Settings.none();
        for (Setting setting : verb.settings()) {
            List<String> values = arguments.options().get(setting.key());
            if (values != null) {
                settings = setting.kind() == Setting.Kind.TEXTS
                        ? settings.with(setting, values)
                        : settings.with(setting, values.get(values.size() - 1));
            }
        }
        return arguments.options().containsKey("config")
                ? settings.orElse(SettingsFiles.read(arguments.path("config").orElseThrow()))
                : settings;
    }

    private String figures(Map<String, Double> figures) {
        boolean json = arguments.options().containsKey("json");
        StringJoiner text = json ? new StringJoiner(", ", "{", "}\n") : new StringJoiner("\n", "", "\n");
        figures.forEach((name, value) -> text.add(
                json
                        ? "\"" + name + "\": " + Decimals.significant(value, 10)
                        : String.format("%-20s%s", name, Decimals.significant(value, 5))));
        return text.toString();
    }

    static void print(String text, Output output) {
        output.write(text);
        output.commit();
    }
}
