package org.mtt4j.flink;

import java.io.IOException;
import java.util.List;
import java.util.Properties;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.mtt4j.toolkit.internal.table.Row;
import org.mtt4j.toolkit.settings.Settings;

/** Where the ready job reads or writes: files, or a topic of Kafka. */
interface Endpoint {
    /**
     * What a look at the input has shown.
     *
     * @param lateness how far any row lies behind an earlier one of its scene, in seconds
     * @param sites of the sensors of bearings
     */
    record Survey(double lateness, List<Row> sites) {}

    static Endpoint of(String name, Properties kafka) {
        return name.startsWith(KafkaEndpoint.SCHEME) ? KafkaEndpoint.of(name, kafka) : new FileEndpoint(name);
    }

    boolean isLive();

    /** Refuses an input that the job could not read. */
    Survey survey(Settings settings, Tiling tiling) throws IOException;

    /** The rows in their order, from one task. */
    DataStream<KeyedRow> rows(StreamExecutionEnvironment environment, Plan plan);

    /** The same text for the same topic, or for the same files of the same lengths. */
    String identity() throws IOException;

    void write(DataStream<TrackRow> tracks, DataStream<String> rejected);
}
