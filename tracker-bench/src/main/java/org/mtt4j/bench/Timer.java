package org.mtt4j.bench;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times Java code in a fresh JVM through JMH, and Python code through the baseline script. All times are
 * medians in microseconds.
 */
final class Timer {
    private final boolean quick;

    Timer(boolean quick) {
        this.quick = quick;
    }

    /** Of five rounds, each of which times both sides, the one of median ratio: a shared machine's speed drifts. */
    Race race(Case timed) {
        List<Race> rounds = Stream.generate(() -> new Race(java(timed.name(), false), baseline(timed)))
                .limit(quick ? 1 : 5)
                .sorted(Comparator.comparingDouble(round -> round.first() / round.second()))
                .toList();
        return rounds.get(rounds.size() / 2);
    }

    private double baseline(Case timed) {
        if (timed.baseline() instanceof Case.Installed peer) {
            return peer.command()
                    .map(command -> Double.parseDouble(Processes.run(command, "")))
                    .orElseGet(() -> peer.recorded().yardsticks() * python("yardstick"));
        }
        if (timed.baseline() instanceof Case.Duration known) {
            return 1e6 * known.seconds();
        }
        if (timed.baseline() instanceof Case.Peer peer) {
            return peer.yardsticks() * python("yardstick");
        }
        return timed.baseline() instanceof Case.Python python
                ? python(timed.name(), python.inputs().get().toArray())
                : java(timed.name(), true);
    }

    private double java(String name, boolean baseline) {
        TimeValue iteration = TimeValue.milliseconds(300);
        try {
            return new Runner(new OptionsBuilder()
                            .include(Timed.class.getName())
                            .param("name", name)
                            .param("baseline", String.valueOf(baseline))
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.MICROSECONDS)
                            .forks(1)
                            .warmupIterations(5)
                            .warmupTime(iteration)
                            .measurementIterations(5)
                            .measurementTime(iteration)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException e) {
            throw new IllegalStateException(name + " failed", e);
        }
    }

    private static double python(String name, double... inputs) {
        Path script = Processes.home().resolve("baselines/numpy_baselines.py");
        try {
            Process process = new ProcessBuilder(
                            System.getenv().getOrDefault("PYTHON", "python3"), script.toString(), name)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * inputs.length);
            bytes.asDoubleBuffer().put(inputs);
            try (OutputStream out = process.getOutputStream()) {
                out.write(bytes.array());
            }
            String line = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (line.isBlank()) {
                throw new IOException("the script printed nothing");
            }
            return Double.parseDouble(String.valueOf(JSON.std.mapFrom(line).get("microseconds")));
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "the baselines need Python 3 with numpy and scipy (set PYTHON to choose one): " + e.getMessage(),
                    e);
        }
    }
}
