package org.mtt4j.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.mtt4j.toolkit.io.SettingsFiles;
import org.mtt4j.toolkit.settings.Settings;

/** The job on separate processes. Run with {@code mvn -Dquick -DskipTests -Pcluster -pl tracker-flink -am verify}. */
@Timeout(900)
class ClusterIT {
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void fiveMillionRowsPassWhileATaskManagerIsKilled() throws Exception {
        Path input = Tables.scenes(folder.resolve("in.csv"), 200, 5000);
        Path config = Tables.jpdaSettings(folder);
        long start = System.nanoTime();
        List<Long> expected = Tables.digest(List.of(Tables.online(input, SettingsFiles.read(config), "online.csv")));
        System.out.printf("track --online: %.0f s%n", (double) (System.nanoTime() - start) / 1e9);
        try (Cluster cluster = new Cluster(folder)) {
            start = System.nanoTime();
            Process client =
                    cluster.submit(input, "--out", folder.resolve("out"), "--config", config, "--parallelism", 2);
            Cluster.await(() -> !client.isAlive()
                    || Tables.parts(folder.resolve("out/tracks")).size() > 3);
            assertThat(client.isAlive()).as(cluster.log(client)).isTrue();
            cluster.taskManagers.get(0).destroyForcibly();
            cluster.addTaskManager();
            assertThat(client.waitFor()).as(cluster.log(client)).isZero();
            System.out.printf("the cluster, with a recovery: %.0f s%n", (double) (System.nanoTime() - start) / 1e9);
            assertThat(cluster.log(client)).contains("rows rejected: 0");
        }
        assertThat(expected.get(0)).isGreaterThan(4_900_000);
        assertThat(Tables.digest(Tables.parts(folder.resolve("out/tracks")))).isEqualTo(expected);
    }

    @Test
    void aMistypedPathOverRestLeavesTheJobManagerRunning() throws Exception {
        try (Cluster cluster = new Cluster(folder)) {
            String uploaded = cluster.post(
                    "/jars/upload",
                    "multipart/form-data; boundary=endofthejar",
                    BodyPublishers.concat(
                            BodyPublishers.ofString(
                                    "--endofthejar\r\nContent-Disposition: form-data; name=\"jarfile\"; filename=\"job.jar\"\r\n\r\n"),
                            BodyPublishers.ofFile(Cluster.JAR),
                            BodyPublishers.ofString("\r\n--endofthejar--\r\n")));
            assertThat(uploaded).contains("job.jar");
            assertThat(cluster.post(
                            "/jars/" + uploaded.replaceAll(".*/([^/]*job\\.jar).*", "$1") + "/run",
                            "application/json",
                            BodyPublishers.ofString("{\"programArgsList\":[\"" + folder.resolve("none.csv")
                                    + "\",\"--out\",\"" + folder.resolve("out") + "\"]}")))
                    .contains("no such file");
            assertThat(cluster.get("/overview")).contains("\"slots-total\":2");
            assertThat(cluster.jobManager.isAlive()).isTrue();
        }
    }

    @Test
    void eachRowReachesKafkaOnceWhileATaskManagerIsKilled() throws Exception {
        List<String> messages = Files.readAllLines(Tables.scenes(folder.resolve("in.csv"), 10, 200)).stream()
                .skip(1)
                .map(line -> "{\"scene\":\"%s\",\"time\":%s,\"x\":%s,\"y\":%s}".formatted((Object[]) line.split(",")))
                .toList();
        // A live scene's last scan waits for the next.
        List<String> expected = Files.readAllLines(Tables.online(
                        Files.write(folder.resolve("in.jsonl"), messages), Settings.none(), "online.jsonl"))
                .stream()
                .filter(line -> !line.contains("\"time\":199,"))
                .toList();
        try (Cluster cluster = new Cluster(folder)) {
            String broker = cluster.broker();
            try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                            Map.of("bootstrap.servers", broker), new StringSerializer(), new StringSerializer());
                    KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                            Map.of(
                                    "bootstrap.servers",
                                    broker,
                                    // The job must find its topics missing.
                                    "allow.auto.create.topics",
                                    "false",
                                    "isolation.level",
                                    "read_committed",
                                    "auto.offset.reset",
                                    "earliest"),
                            new StringDeserializer(),
                            new StringDeserializer())) {
                messages.subList(0, 3333).forEach(message -> producer.send(new ProducerRecord<>("in", message)));
                producer.flush();
                Process client = cluster.submit(
                        "kafka://" + broker + "/in",
                        "--out",
                        "kafka://" + broker + "/out",
                        "--checkpoints",
                        folder.resolve("checkpoints"),
                        "--parallelism",
                        2);
                consumer.assign(List.of(new TopicPartition("out", 0), new TopicPartition("out-rejected", 0)));
                List<String> rows = new ArrayList<>();
                IntFunction<Callable<Boolean>> atLeast = count -> () -> {
                    assertThat(client.isAlive()).as(cluster.log(client)).isTrue();
                    consumer.poll(Duration.ofMillis(200)).forEach(record -> rows.add(record.value()));
                    return rows.size() >= count;
                };
                Cluster.await(atLeast.apply(1));
                messages.subList(3333, messages.size())
                        .forEach(message -> producer.send(new ProducerRecord<>("in", message)));
                producer.send(new ProducerRecord<>("in", "oops"));
                producer.flush();
                Thread.sleep(1000);
                cluster.taskManagers.get(0).destroyForcibly();
                cluster.addTaskManager();
                Cluster.await(atLeast.apply(expected.size() + 1));
                assertThat(rows.stream().sorted().toList())
                        .isEqualTo(Stream.concat(
                                        expected.stream(),
                                        Stream.of("{\"cause\":\"message 10001: not a JSON object\"}"))
                                .sorted()
                                .toList());
            }
        }
    }
}
