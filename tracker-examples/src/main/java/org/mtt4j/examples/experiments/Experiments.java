package org.mtt4j.examples.experiments;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mtt4j.examples.plot.Digits;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code examples.jar NAME [--runs N] [--seed N] [--json]}: runs one experiment, or lists them. Plots go to
 * {@code target/experiments/}.
 */
@Command(name = "examples.jar", description = "Runs one of the papers' experiments.")
public final class Experiments implements Runnable {

    /**
     * An entry of the list.
     *
     * @param name on the command line
     * @param runs the default number of trials
     * @param about one line
     * @param body the experiment
     */
    record Entry(String name, int runs, String about, Consumer<Lab> body) {}

    static final List<Entry> ALL = List.of(
            new Entry("doa-rmse", 200, "root-MUSIC, ESPRIT and PESS against the Cramer-Rao bound", DoaRmse::run),
            new Entry("pess-2d", 200, "two-dimensional PESS and MEMP on three tones", Pess2dTones::run),
            new Entry("pdl-table1", 200, "PDL-DP counts two weak sources", PdlTable1::run),
            new Entry("pdl-clutter", 200, "PDL-DP against 2-D assignment in clutter", PdlClutter::run),
            new Entry(
                    "pdl-four-sources",
                    200,
                    "four wideband sources at -10 dB, from samples to tracks",
                    PdlFourSources::run),
            new Entry("pdl-varying", 200, "PDL-DP with births, deaths, merges and misses", PdlVarying::run),
            new Entry(
                    "cyclic-crossing",
                    200,
                    "the cyclic tracker through a crossing, with an interferer",
                    CyclicCrossing::run),
            new Entry("array-phd", 200, "extended sources tracked on raw snapshots", ArrayPhdScenes::run),
            new Entry("stack-circle", 200, "the stack tracker on a target that bounces", StackExperiments::circle),
            new Entry("stack-linear", 200, "the stack tracker on nearly straight motion", StackExperiments::linear),
            new Entry("stack-two-targets", 200, "the stack tracker against JPDA", StackExperiments::twoTargets),
            new Entry(
                    "stack-validation",
                    200,
                    "ending false tracks by their likelihood ratio",
                    StackExperiments::validation),
            new Entry("blind-detection", 200, "decoding over an unknown, fading channel", Applications::blindDetection),
            new Entry("qam-classifier", 200, "telling BPSK, 4QAM and 16QAM apart", Applications::qamClassifier),
            new Entry(
                    "super-resolution",
                    50,
                    "twice the resolution from 16 shifted frames",
                    Applications::superResolution));

    @Parameters(arity = "0..1", paramLabel = "NAME")
    private String name = "";

    @Option(names = "--runs", paramLabel = "N", description = "Trials per figure.")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private long seed = 1;

    @Option(names = "--json", description = "One JSON line per figure.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    private Experiments() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Experiments())
                .setExecutionExceptionHandler((error, command, parsed) -> {
                    if (!(error instanceof IllegalArgumentException)) {
                        throw error;
                    }
                    System.err.println(error.getMessage());
                    return 2;
                })
                .execute(args));
    }

    static List<Lab.Figure> run(String name, @Nullable Integer runs, long seed) {
        Entry entry = ALL.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no experiment '" + name + "'; give no name to list them"));
        Lab lab = new Lab(runs == null ? entry.runs() : runs, seed);
        entry.body().accept(lab);
        return lab.figures();
    }

    @Override
    public void run() {
        if (name.isEmpty()) {
            ALL.forEach(entry -> System.out.printf("%-20s%s%n", entry.name(), entry.about()));
            return;
        }
        for (Lab.Figure figure : run(name, runs, seed)) {
            String value = Digits.significant(figure.value(), json ? 6 : 3);
            String paper = Double.isNaN(figure.paper())
                    ? ""
                    : (json ? ", \"paper\": " : "  paper: ") + Digits.significant(figure.paper(), 3);
            System.out.println(
                    json
                            ? "{\"figure\": \"" + figure.name() + "\", \"value\": " + value + paper + "}"
                            : String.format("%-32s%10s%s", figure.name(), value, paper));
        }
    }
}
