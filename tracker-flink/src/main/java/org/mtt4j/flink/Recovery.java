package org.mtt4j.flink;

import java.io.IOException;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** The ready job's settings for checkpoints, restarts and rescaling, where the cluster has none. */
final class Recovery {
    /** It has many divisors, so keys spread evenly over most numbers of tasks. */
    private static final int MAX_PARALLELISM = 720;

    private static final int RESTARTS_IN_A_ROW = 10;

    private Recovery() {}

    /** Whether the job goes on from a savepoint, or may be defined anew by a JobManager that takes over. */
    static boolean resumes(ReadableConfig given) {
        return given.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).isPresent()
                || (!given.get(HighAvailabilityOptions.HA_MODE).equalsIgnoreCase("none")
                        && "embedded".equals(given.get(DeploymentOptions.TARGET)));
    }

    static void configure(StreamExecutionEnvironment environment, @Nullable String folder, Endpoint out)
            throws IOException {
        ReadableConfig given = environment.getConfiguration();
        Configuration more = new Configuration();
        if (folder != null) {
            more.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, new FileEndpoint(folder).child("mtt4j"));
        } else if (given.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isEmpty()) {
            // Without a folder, Flink keeps at most 5 MB of state.
            if (!(out instanceof FileEndpoint files)) {
                throw new IllegalArgumentException("writing to Kafka needs --checkpoints DIR");
            }
            more.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, files.child("checkpoints"));
        }
        if (given.getOptional(RestartStrategyOptions.RESTART_STRATEGY).isEmpty()) {
            more.set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
                    .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, RESTARTS_IN_A_ROW);
        }
        // A savepoint brings its own.
        if (given.get(PipelineOptions.MAX_PARALLELISM) < 0
                && given.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).isEmpty()) {
            more.set(PipelineOptions.MAX_PARALLELISM, Math.max(MAX_PARALLELISM, environment.getParallelism()));
        }
        environment.configure(more);
        if (!environment.getCheckpointConfig().isCheckpointingEnabled()) {
            // Readers of a topic see rows only once a checkpoint has committed them.
            environment.enableCheckpointing(out.isLive() ? 5_000 : 60_000);
        }
    }
}
