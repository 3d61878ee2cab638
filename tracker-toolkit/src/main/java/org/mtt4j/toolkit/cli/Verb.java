package org.mtt4j.toolkit.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.mtt4j.toolkit.settings.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands and the options that each takes. */
enum Verb {
    TRACK("INPUT", "Detections, or a recording with --array, to tracks. - reads standard input."),
    DOA("RECORDING", "A WAV, .npy or SigMF recording to directions, one row per source and block."),
    SCORE("TRACKS", "Metrics of tracks against truth or identities."),
    SIMULATE("SCENARIO", "Writes input and truth files for one of: clutter, crossing, radar, reports, crowd.");

    private final String operand;
    private final String description;

    Verb(String operand, String description) {
        this.operand = operand;
        this.description = description;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String description() {
        return description;
    }

    Set<Setting> settings() {
        Set<Setting> settings = switch (this) {
            case TRACK -> EnumSet.range(Setting.METHOD, Setting.ENCODING);
            case DOA -> EnumSet.range(Setting.ARRAY, Setting.ENCODING);
            case SCORE -> EnumSet.range(Setting.COLUMN, Setting.CUTOFF);
            case SIMULATE -> EnumSet.noneOf(Setting.class);
        };
        if (this == DOA) {
            settings.add(Setting.METHOD);
            settings.removeAll(List.of(Setting.COLUMN, Setting.DATE_ORDER));
        }
        settings.addAll(List.of(Setting.SEED, Setting.THREADS));
        return settings;
    }

    /** Built by calls and not from annotations, which would slow every start. */
    CommandSpec spec() {
        CommandSpec spec = CommandSpec.create().name("tracker " + word());
        spec.usageMessage()
                .description(description)
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(110)
                .longOptionsMaxWidth(34);
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel(operand)
                .arity(this == TRACK ? "1..*" : "1")
                .required(true)
                .type(String[].class)
                .index(this == TRACK ? "0..*" : "0")
                .build());
        spec.addOption(value(
                        "--out",
                        this == SIMULATE ? "DIR" : "FILE",
                        this == SIMULATE ? "The folder to write." : "Where the result goes. Default: standard output.")
                .required(this == SIMULATE)
                .build());
        if (this == SCORE) {
            spec.addOption(value("--truth", "FILE", "Positions of the targets, or the target of each detection.")
                            .required(true)
                            .build())
                    .addOption(flag("--json", "Prints one JSON object.").build());
        } else if (this != SIMULATE) {
            spec.addOption(value("--config", "FILE", "Settings as TOML. An option beats the file.")
                    .build());
        }
        for (Setting setting : settings()) {
            String name = "--" + setting.key();
            String help = setting.description().replace("%", "%%");
            spec.addOption((setting.kind() == Setting.Kind.FLAG
                            ? flag(name, help)
                            : value(name, setting.label(), help)
                                    .type(setting.kind() == Setting.Kind.TEXTS ? String[].class : String.class))
                    .build());
        }
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Shows this help.")
                .build());
    }

    private static OptionSpec.Builder value(String name, String label, String help) {
        return OptionSpec.builder(name).paramLabel(label).type(String.class).description(help);
    }

    private static OptionSpec.Builder flag(String name, String help) {
        return OptionSpec.builder(name).type(boolean.class).description(help);
    }
}
