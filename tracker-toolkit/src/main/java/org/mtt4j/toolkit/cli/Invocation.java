package org.mtt4j.toolkit.cli;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.internal.text.Output;
import org.mtt4j.toolkit.jobs.Job;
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
            Job.simulate(
                    arguments.operands().get(0), arguments.path("out").orElseThrow(), SettingValues.seed(settings));
            return;
        }
        Job job =
                Job.on(inputs.toArray(new Path[0])).settings(settings).out(out).messagesTo(messages);
        Optional<Path> file = arguments.value("out").orElse("-").equals("-") ? Optional.empty() : arguments.path("out");
        file.ifPresent(job::out);
        arguments.path("config").ifPresent(job::config);
        arguments.path("truth").ifPresent(job::truth);
        arguments.path("divisions").ifPresent(job::divisions);
        arguments.path("corrections").ifPresent(job::corrections);
        arguments.path("report").ifPresent(job::report);
        arguments.path("events").ifPresent(job::events);
        arguments.path("resume").ifPresent(job::resume);
        arguments.path("save-state").ifPresent(job::saveState);
        switch (verb) {
            case SCORE -> {
                try (Output output = file.isEmpty()
                        ? Output.to(out)
                        : Output.to(
                                file.get(),
                                Stream.of(
                                                Optional.of(inputs.get(0)),
                                                arguments.path("truth"),
                                                arguments.path("divisions"))
                                        .flatMap(Optional::stream)
                                        .toList())) {
                    print(figures(job.score()), output);
                }
            }
            case TUNE -> job.tune();
            case DOA -> job.doa();
            case CALIBRATE -> job.calibrate();
            case FUSE -> job.fuse();
            default -> job.track();
        }
    }

    private Settings settings() {
        Settings settings = Settings.none();
        for (Setting setting : verb.settings()) {
            List<String> values = arguments.options().get(setting.key());
            if (values != null) {
                settings = setting.kind() == Setting.Kind.TEXTS
                                || (setting == Setting.ARRAY && values.size() == inputs.size())
                        ? settings.with(setting, values)
                        : settings.with(setting, values.get(values.size() - 1));
            }
        }
        return settings;
    }

    private String figures(Map<String, Double> figures) {
        boolean json = arguments.options().containsKey("json");
        StringJoiner text = json ? new StringJoiner(", ", "{", "}\n") : new StringJoiner("\n", "", "\n");
        figures.forEach((name, value) -> text.add(
                json
                        ? "\"" + name + "\": " + Decimals.significant(value, 10)
                        : String.format("%-19s %s", name, Decimals.significant(value, 5))));
        return text.toString();
    }

    static void print(String text, Output output) {
        output.write(text);
        output.commit();
    }
}
