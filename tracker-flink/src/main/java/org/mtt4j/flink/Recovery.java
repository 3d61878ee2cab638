package org.mtt4j.flink;

import java.io.IOException;
import java.util.Optional;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** The ready job's settings for checkpoints, restarts and rescaling, where the cluster has none. */
final class Recovery {
    /** It has many divisors, so keys spread evenly over most numbers of tasks. */
    private static final int MAX_PARALLELISM = 720;

    private static final int RESTARTS_IN_A_ROW = 10;

    private Recovery() {}

    /** Whether the job goes on from a savepoint, or may be defined anew by a JobManager that takes over. */
    private static boolean resumes(ReadableConfig given) {
        return given.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).isPresent()
                || (!given.get(HighAvailabilityOptions.HA_MODE).equalsIgnoreCase("none")
                        && "embedded".equals(given.get(DeploymentOptions.TARGET)));
    }

    /**
     * Returns the checkpoint of an earlier run that the job goes on from, if it has found one.
     *
     * @param folder of checkpoints, if the caller has named one
     * @param job tells this job's checkpoints from those of others in that folder
     */
    static Optional<String> configure(
            StreamExecutionEnvironment environment, @Nullable String folder, Endpoint out, String job)
            throws IOException {
        ReadableConfig given = environment.getConfiguration();
        Configuration more = new Configuration();
        Optional<FileEndpoint> own = ownFolder(given, folder, out).map(all -> all.inside(job));
        if (own.isPresent()) {
            more.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, own.get().address());
        }
        Optional<String> retained = resumes(given) ? Optional.empty() : earlierRun(own.orElse(null), out);
        // Once claimed it is deleted in its turn, so that no later run goes back to it.
        retained.ifPresent(checkpoint -> more.set(StateRecoveryOptions.SAVEPOINT_PATH, checkpoint)
                .set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM));
        if (given.getOptional(CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION)
                .isEmpty()) {
            more.set(
                    CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                    ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        }
        if (given.getOptional(RestartStrategyOptions.RESTART_STRATEGY).isEmpty()) {
            more.set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
                    .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, RESTARTS_IN_A_ROW);
        }
        // A savepoint brings its own.
        if (given.get(PipelineOptions.MAX_PARALLELISM) < 0
                && retained.isEmpty()
                && given.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).isEmpty()) {
            more.set(PipelineOptions.MAX_PARALLELISM, Math.max(MAX_PARALLELISM, environment.getParallelism()));
        }
        environment.configure(more);
        if (!environment.getCheckpointConfig().isCheckpointingEnabled()) {
            // Readers of a topic see rows only once a checkpoint has committed them.
            environment.enableCheckpointing(out.isLive() ? 5_000 : 60_000);
        }
        return retained;
    }

    /** The checkpoint to go on from. An output folder without rows starts anew; one with rows needs a checkpoint. */
    private static Optional<String> earlierRun(@Nullable FileEndpoint checkpoints, Endpoint out) throws IOException {
        if (out instanceof FileEndpoint files && !files.hasRows()) {
            if (checkpoints != null) {
                checkpoints.delete();
            }
            return Optional.empty();
        }
        Optional<String> latest = checkpoints == null ? Optional.empty() : checkpoints.latestCheckpoint();
        if (latest.isEmpty() && out instanceof FileEndpoint files) {
            throw new IllegalArgumentException(files.name
                    + " holds the rows of an earlier run; choose another --out, or --resume from a savepoint");
        }
        return latest;
    }

    /** Empty where the cluster's own folder serves. */
    private static Optional<FileEndpoint> ownFolder(ReadableConfig given, @Nullable String folder, Endpoint out) {
        if (folder != null) {
            return Optional.of(new FileEndpoint(folder).inside("mtt4j"));
        }
        if (given.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isPresent()) {
            return Optional.empty();
        }
        // Without a folder, Flink keeps at most 5 MB of state.
        if (!(out instanceof FileEndpoint files)) {
            throw new IllegalArgumentException("writing to Kafka needs --checkpoints DIR");
        }
        return Optional.of(files.inside("checkpoints"));
    }
}
