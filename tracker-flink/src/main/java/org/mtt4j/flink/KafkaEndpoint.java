package org.mtt4j.flink;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.serialization.AbstractDeserializationSchema;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.table.MessageFeed;
import org.mtt4j.toolkit.internal.text.Markup;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A topic whose messages are each one JSON object. Only committed messages are read, and results are written in
 * transactions.
 */
final class KafkaEndpoint implements Endpoint {
    static final String SCHEME = "kafka://";
    private static final Pattern ADDRESS = Pattern.compile(SCHEME + "([^/]+)/([a-zA-Z0-9._-]+)");

    private final String servers;
    private final String topic;
    private final Properties client;

    private KafkaEndpoint(String servers, String topic, Properties client) {
        this.servers = servers;
        this.topic = topic;
        this.client = client;
    }

    static KafkaEndpoint of(String address, Properties client) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches()) {
            throw new IllegalArgumentException("a topic is written as kafka://HOST:PORT/TOPIC, not as " + address);
        }
        return new KafkaEndpoint(parts.group(1), parts.group(2), client);
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public Survey survey(Settings settings, Tiling tiling) {
        return new Survey(0, List.of());
    }

    @Override
    public DataStream<KeyedRow> rows(StreamExecutionEnvironment environment, Plan plan) {
        KafkaSource<String> source = KafkaSource.<String>builder()
                .setBootstrapServers(servers)
                .setTopics(topic)
                .setGroupId("mtt4j")
                .setProperty("isolation.level", "read_committed")
                .setProperties(client)
                .setStartingOffsets(OffsetsInitializer.earliest())
                .setValueOnlyDeserializer(new Text())
                .build();
        return environment
                .fromSource(source, WatermarkStrategy.noWatermarks(), "messages")
                .uid("kafka-source")
                .setParallelism(1)
                .map(new Parser(plan), Wire.ROW.type())
                .uid("parse")
                .setParallelism(1);
    }

    @Override
    public String identity() {
        return servers + "/" + topic;
    }

    @Override
    public void write(DataStream<TrackRow> tracks, DataStream<String> rejected) {
        // With the scene as the key, its rows stay in one partition and in order.
        tracks.sinkTo(this.<TrackRow>sink(topic, row -> utf8(row.scene()), row -> utf8(row.text())))
                .uid("kafka-tracks");
        rejected.sinkTo(this.<String>sink(
                        topic + "-rejected",
                        line -> new byte[0],
                        line -> utf8("{\"cause\":" + Markup.json(line) + "}")))
                .uid("kafka-rejected");
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private <T> KafkaSink<T> sink(String name, SerializationSchema<T> key, SerializationSchema<T> value) {
        Properties producer = new Properties();
        producer.setProperty("bootstrap.servers", servers);
        producer.putAll(client);
        return KafkaSink.<T>builder()
                .setBootstrapServers(servers)
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix("mtt4j-" + name)
                // A broker remembers each id for a week, and by default every checkpoint takes a new one.
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                // The most that a broker allows by default.
                .setProperty("transaction.timeout.ms", "900000")
                .setKafkaProducerConfig(client)
                .setRecordSerializer(new Records<>(name, key, value, producer))
                .build();
    }

    /** The connector's own serializer would stamp each message with Flink's time, which here only counts scans. */
    private record Records<T>(
            String topic, SerializationSchema<T> key, SerializationSchema<T> value, Properties producer)
            implements KafkaRecordSerializationSchema<T>, KafkaDatasetFacetProvider {
        /** The sink fails on a topic that is not there yet. A broker creates one when a producer asks for it. */
        @Override
        public void open(SerializationSchema.InitializationContext context, KafkaSinkContext sink) {
            try (KafkaProducer<byte[], byte[]> asking =
                    new KafkaProducer<>(producer, new ByteArraySerializer(), new ByteArraySerializer())) {
                asking.partitionsFor(topic);
            }
        }

        @Override
        public ProducerRecord<byte[], byte[]> serialize(T row, KafkaSinkContext context, Long stamp) {
            return new ProducerRecord<>(topic, key.serialize(row), value.serialize(row));
        }

        /** A sink that pools its ids looks for open transactions on this topic. */
        @Override
        public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
            return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic))));
        }
    }

    private static final class Text extends AbstractDeserializationSchema<String> {
        private static final long serialVersionUID = 1;

        @Override
        public String deserialize(byte @Nullable [] message) {
            return message == null ? "" : new String(message, StandardCharsets.UTF_8);
        }
    }

    /** Numbers the messages, as the rows of a file are. */
    private static final class Parser implements MapFunction<String, KeyedRow>, CheckpointedFunction {
        private static final long serialVersionUID = 1;
        private final Plan plan;
        private transient @Nullable MessageFeed feed;
        private transient @Nullable ListState<Long> saved;
        private long messages;

        Parser(Plan plan) {
            this.plan = plan;
        }

        @Override
        public KeyedRow map(String message) {
            try {
                return KeyedRow.of(Objects.requireNonNull(feed).read(message, ++messages));
            } catch (InputException e) {
                return KeyedRow.bad(e);
            }
        }

        @Override
        public void initializeState(FunctionInitializationContext context) throws Exception {
            feed = new MessageFeed(plan.settings());
            saved = context.getOperatorStateStore().getListState(new ListStateDescriptor<>("messages", Types.LONG));
            saved.get().forEach(count -> messages = count);
        }

        @Override
        public void snapshotState(FunctionSnapshotContext context) throws Exception {
            Objects.requireNonNull(saved).update(List.of(messages));
        }
    }
}
