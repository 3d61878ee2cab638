package org.mtt4j.bench;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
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
    private final Map<String, Double> pythonTimes = new HashMap<>();

    Timer(boolean quick) {
        this.quick = quick;
    }

    double ours(Case timed) {
        return java(timed.name(), false);
    }

    double baseline(Case timed) {
        if (timed.baseline() instanceof Case.Peer peer) {
            return peer.yardsticks() * pythonTimes.computeIfAbsent("yardstick", Timer::python);
        }
        return timed.baseline() instanceof Case.Python ? python(timed.name()) : java(timed.name(), true);
    }

    private double java(String name, boolean baseline) {
        TimeValue iteration = TimeValue.milliseconds(quick ? 350 : 1000);
        try {
            return new Runner(new OptionsBuilder()
                            .include(Timed.class.getName())
                            .param("name", name)
                            .param("baseline", String.valueOf(baseline))
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.MICROSECONDS)
                            .forks(1)
                            .warmupIterations(6)
                            .warmupTime(iteration)
                            .measurementIterations(quick ? 5 : 7)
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

    private static double python(String name) {
        Path script = Path.of(System.getProperty("bench.home", "tracker-bench"), "baselines", "numpy_baselines.py");
        try {
            Process process = new ProcessBuilder(
                            System.getenv().getOrDefault("PYTHON", "python3"), script.toString(), name)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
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
