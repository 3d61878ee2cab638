package org.mtt4j.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JobManager, TaskManagers of 512 MB and a broker, each a process of its own on 127.0.0.1. */
final class Cluster implements AutoCloseable {
    static final Path JAR = Path.of("target/flink-job.jar").toAbsolutePath();
    /** As in Flink's distribution: neither this library nor Kafka, which come with the job. */
    private static final String FLINK = Arrays.stream(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> jar.endsWith(".jar") && !jar.matches(".*(kafka|tracker-)[^/\\\\]*"))
            .collect(Collectors.joining(File.pathSeparator));

    private static final String HOST = "127.0.0.1";

    private final Path folder;
    private final int rest = freePort();
    private final List<Process> processes = new ArrayList<>();
    final Process jobManager;
    final List<Process> taskManagers = new ArrayList<>();

    Cluster(Path folder) throws Exception {
        this.folder = folder;
        Files.writeString(folder.resolve("config.yaml"), """
    jobmanager.rpc.address: HOST
    jobmanager.bind-host: HOST
    jobmanager.rpc.port: %d
    rest.address: HOST
    rest.bind-address: HOST
    rest.port: %d
    taskmanager.host: HOST
    taskmanager.bind-host: HOST
    taskmanager.numberOfTaskSlots: 1
    taskmanager.cpu.cores: 1
    taskmanager.memory.framework.heap.size: 128m
    taskmanager.memory.task.heap.size: 384m
    taskmanager.memory.framework.off-heap.size: 128m
    taskmanager.memory.task.off-heap.size: 0m
    taskmanager.memory.network.min: 64m
    taskmanager.memory.network.max: 64m
    taskmanager.memory.managed.size: 0m
    taskmanager.memory.jvm-metaspace.size: 256m
    taskmanager.memory.jvm-overhead.min: 192m
    taskmanager.memory.jvm-overhead.max: 192m
    heartbeat.interval: 1s
    execution.checkpointing.interval: 3s
    io.tmp.dirs: %s
    web.tmpdir: %3$s
    """.formatted(freePort(), rest, folder)
                .replace("HOST", HOST));
        jobManager = java(
                FLINK, "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint", "--configDir", folder);
        addTaskManager();
        addTaskManager();
        await(() -> get("/overview").contains("\"slots-total\":2"));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
            return socket.getLocalPort();
        }
    }

    private Process java(String classPath, Object... words) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                "-Xmx512m",
                                "-XX:+UseSerialGC",
                                "--add-opens=java.base/java.util=ALL-UNNAMED",
                                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                                "-cp",
                                classPath),
                        Arrays.stream(words))
                .map(String::valueOf)
                .toList());
        builder.environment().put("FLINK_CONF_DIR", folder.toString());
        Process process = builder.redirectErrorStream(true)
                .redirectOutput(folder.resolve(processes.size() + ".log").toFile())
                .start();
        processes.add(process);
        return process;
    }

    String log(Process process) throws IOException {
        return Files.readString(folder.resolve(processes.indexOf(process) + ".log"));
    }

    void addTaskManager() throws IOException {
        taskManagers.add(java(FLINK, "org.apache.flink.runtime.taskexecutor.TaskManagerRunner", "--configDir", folder));
    }

    /** As {@code flink run} does; the process ends with the job. */
    Process submit(Object... words) throws IOException {
        return java(
                FLINK,
                Stream.concat(Stream.of("org.apache.flink.client.cli.CliFrontend", "run", JAR), Arrays.stream(words))
                        .toArray());
    }

    /** Empty while the JobManager does not answer. */
    String get(String path) throws InterruptedException {
        return send(request(path));
    }

    String post(String path, String type, HttpRequest.BodyPublisher body) throws InterruptedException {
        return send(request(path).header("Content-Type", type).POST(body));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://" + HOST + ":" + rest + path));
    }

    private static String send(HttpRequest.Builder request) throws InterruptedException {
        try {
            return HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .build()
                    .send(request.build(), HttpResponse.BodyHandlers.ofString())
                    .body();
        } catch (IOException e) {
            return "";
        }
    }

    /** Starts a broker of Kafka, and returns its address. */
    String broker() throws Exception {
        String address = HOST + ":" + freePort();
        String controller = HOST + ":" + freePort();
        Path settings = Files.writeString(
                folder.resolve("broker.properties"), """
    process.roles=broker,controller
    node.id=1
    controller.quorum.voters=1@%2$s
    listeners=PLAINTEXT://%1$s,CONTROLLER://%2$s
    controller.listener.names=CONTROLLER
    offsets.topic.replication.factor=1
    offsets.topic.num.partitions=1
    transaction.state.log.replication.factor=1
    transaction.state.log.min.isr=1
    transaction.state.log.num.partitions=1
    log.dirs=%3$s
    """.formatted(address, controller, folder.resolve("kafka")));
        String classPath = System.getProperty("java.class.path");
        Process format =
                java(classPath, "kafka.tools.StorageTool", "format", "-t", "AAAAAAAAAAAAAAAAAAAAqg", "-c", settings);
        assertThat(format.waitFor()).as(log(format)).isZero();
        java(classPath, "kafka.Kafka", settings);
        return address;
    }

    static void await(Callable<Boolean> condition) throws Exception {
        for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2); !condition.call(); Thread.sleep(200)) {
            assertThat(System.nanoTime() - end).as("the wait is over").isNegative();
        }
    }

    @Override
    public void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
