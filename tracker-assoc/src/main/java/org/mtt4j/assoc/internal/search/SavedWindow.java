package org.mtt4j.assoc.internal.search;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.batch.Cover;
import org.mtt4j.assoc.internal.batch.DetectionPriors;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Node.Link;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.sensors.ChangingCoverage;
import org.mtt4j.assoc.internal.sensors.RepeatDetector;
import org.mtt4j.assoc.internal.sensors.Shot;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * A {@link Window} and its {@link ScanNodesBuilder} as part of a saved state. Layers and nodes are written
 * once, and then by number.
 */
public final class SavedWindow {
    private SavedWindow() {}

    /** The caller writes each sensor, given its number, and what it keeps with each node. */
    public static void write(
            Window window,
            ScanNodesBuilder builder,
            StateWriter out,
            BiConsumer<Integer, Sensor> sensors,
            Consumer<Node> labels) {
        Map<Node, Integer> nodes = new LinkedHashMap<>();
        Stream.of(
                        window.nodes().stream(),
                        window.rivals(),
                        window.sweep.followed.stream(),
                        builder.repeats.values().stream().flatMap(own -> own.kept().stream()))
                .flatMap(Function.identity())
                .forEach(node -> nodes.putIfAbsent(node, nodes.size()));
        Map<ScanNodes, Integer> layers = new LinkedHashMap<>();
        Stream.of(
                        window.layers.stream(),
                        window.priors.latest.values().stream(),
                        nodes.keySet().stream().flatMap(node -> Stream.of(node.layer, node.lastLayer)))
                .flatMap(Function.identity())
                .forEach(layer -> layers.putIfAbsent(layer, layers.size()));
        Consumer<ScanNodes> layer = one -> out.count(layers.getOrDefault(one, -1));
        Consumer<Node> node = one -> out.count(nodes.getOrDefault(one, -1));
        out.list(layers.keySet(), one -> {
            out.count(one.index).number(one.time).count(one.slot);
            sensors.accept(one.slot, one.given);
            out.flag(one.reports)
                    .flag(one.empty)
                    .flag(one.locates)
                    .numbers(one.looks)
                    .numbers(one.shift)
                    .count(one.shot.number)
                    .number(one.shot.gap)
                    .number(one.shot.end)
                    .flag(one.coverage != null);
        });
        out.list(nodes.keySet(), one -> {
            layer.accept(one.layer);
            layer.accept(one.lastLayer);
            window.countLooks(one);
            write(one, out, labels);
        });
        for (Node one : nodes.keySet()) {
            out.count(one.before == null ? -1 : nodes.getOrDefault(one.before, -1))
                    .count(one.after == null ? -1 : nodes.getOrDefault(one.after, -1))
                    .list(one.marks.successors, node);
        }
        out.list(window.layers, one -> {
            layer.accept(one);
            out.list(one.nodes, node).list(one.rivals, rival -> {
                node.accept(rival.last());
                node.accept(rival.head());
            });
        });
        Arrays.stream(window.due).forEach(out::count);
        out.list(window.sweep.open, node).list(window.sweep.followed, node);
        out.numbers(window.sweep.shift).number(window.sweep.closedAt);
        out.list(window.priors.latest.values(), layer).numbers(window.priors.looks);
        out.count(builder.count)
                .list(
                        builder.repeats.entrySet(),
                        own -> out.count(own.getKey()).list(own.getValue().kept(), node));
        nodes.keySet().forEach(one -> out.count(one.position));
        write(window.settled, out);
        window.priors.coverage.write(out);
        out.list(window.sweep.starter.recent, layer)
                .number(window.sweep.starter.triedAt)
                .flag(window.sweep.starter.hasStarted);
        if (hasLineage(window)) {
            nodes.keySet().forEach(one -> out.numbers(one.forward == null ? Node.NONE : one.forward.levels));
            out.list(
                    window.layers.stream()
                            .flatMap(one -> one.divisions().stream())
                            .toList(),
                    division -> List.of(division.mother(), division.one(), division.other())
                            .forEach(node));
        }
    }

    private static boolean hasLineage(Window window) {
        SceneModel model = window.scores().model();
        return model.division().rate() > 0 || !model.features().laws().isEmpty();
    }

    private static void write(Node node, StateWriter out, Consumer<Node> labels) {
        out.detection(node.detection)
                .numbers(node.place)
                .numbers(node.prior.hazards())
                .numbers(node.flow);
        out.number(node.prior.logClutter())
                .number(node.prior.birth())
                .number(node.prior.initialShare())
                .number(node.prior.logAmplitudeRatio())
                .number(node.overlap.cover())
                .count(List.of(Cover.Rank.values()).indexOf(node.overlap.rank()))
                .flag(node.piece)
                .number(node.prior.birthAtCut())
                .flag(node.mayStart)
                .number(node.spread)
                .list(Stream.ofNullable(node.covered).toList(), looks -> looks.write(out));
        labels.accept(node);
        out.list(node.repeats, again -> out.number(again.time()).detection(again.detection()));
        out.numbers(node.forward == null ? Node.NONE : node.forward.encode());
    }

    /** Fills a new window and a new builder. The caller reads what it wrote. */
    public static void read(
            Window window,
            ScanNodesBuilder builder,
            StateReader in,
            IntFunction<Sensor> sensors,
            Consumer<Node> labels) {
        Map<Integer, Shot> shots = new TreeMap<>();
        List<ScanNodes> layers = in.list(() -> {
            int index = in.count();
            double time = in.number();
            int slot = in.count();
            ScanNodes layer = new ScanNodes(
                    index, time, slot, sensors.apply(slot), in.flag(), in.flag(), in.version() < 3 || in.flag());
            layer.looks = in.numbers();
            layer.shift = in.numbers();
            Shot shot = in.version() > 2 ? new Shot(in.count(), in.number()) : layer.shot;
            shot.end = in.version() > 2 ? in.number() : shot.end;
            layer.coverage = in.version() > 2 && in.flag() ? window.priors.coverage : null;
            layer.shot = shots.computeIfAbsent(shot.number, unused -> shot);
            return layer;
        });
        List<Node> nodes = in.list(() -> read(in.among(layers), in.among(layers), window, in, labels));
        for (Node node : nodes) {
            int before = in.count();
            int after = in.count();
            node.settleAfter(before < 0 ? null : nodes.get(before));
            node.after = after < 0 ? null : nodes.get(after);
            node.marks.successors = in.list(() -> in.among(nodes));
        }
        window.layers.addAll(in.list(() -> {
            ScanNodes layer = in.among(layers);
            layer.nodes.addAll(in.list(() -> in.among(nodes)));
            builder.measureBoxes(layer);
            window.sweep.cuts.shot = layer.shot;
            window.sweep.cuts.previous = layer.nodes.isEmpty() ? window.sweep.cuts.previous : layer;
            layer.rivals = in.list(() -> new Link(in.among(nodes), in.among(nodes)));
            return layer;
        }));
        Arrays.setAll(window.due, revision -> in.count());
        window.sweep.open.addAll(in.list(() -> in.among(nodes)));
        window.sweep.followed.addAll(in.list(() -> in.among(nodes)));
        window.sweep.shift = in.numbers();
        window.sweep.closedAt = in.number();
        in.list(() -> in.among(layers)).forEach(layer -> window.priors.latest.put(layer.slot, layer));
        window.priors.looks = in.numbers();
        builder.count = in.count();
        for (int left = in.count(); left > 0; left--) {
            RepeatDetector<Node> own = builder.repeatsOf(in.count());
            in.list(() -> in.among(nodes))
                    .forEach(node -> own.keep(node.detection, node.layer.reports, node.time(), node));
        }
        if (in.version() > 2) {
            nodes.forEach(node -> node.position = in.count());
            window.settled.addAll(readLinks(in));
            window.priors.coverage.read(in);
            window.sweep.starter.recent.addAll(in.list(() -> in.among(layers)));
            window.sweep.starter.triedAt = in.number();
            window.sweep.starter.hasStarted = in.flag();
            if (hasLineage(window)) {
                for (Node node : nodes) {
                    double[] levels = in.numbers();
                    Optional.ofNullable(node.forward).ifPresent(track -> track.levels = levels);
                }
                in.list(() -> new Division(in.among(nodes), in.among(nodes), in.among(nodes)))
                        .forEach(Division::make);
            }
        } else {
            window.layers.forEach(layer -> layer.nodes.forEach(node -> node.position = layer.nodes.indexOf(node)));
        }
    }

    private static Node read(
            ScanNodes layer, ScanNodes lastLayer, Window window, StateReader in, Consumer<Node> labels) {
        Node node = new Node(Objects.requireNonNull(in.detection()), layer, in.numbers());
        node.lastLayer = lastLayer;
        double[] hazards = in.numbers();
        node.flow = in.numbers();
        double[] scores = {in.number(), in.number(), in.number(), in.number()};
        node.overlap = new Cover.Overlap(
                in.number(), null, in.version() > 2 ? in.among(List.of(Cover.Rank.values())) : Cover.Rank.FIRST);
        node.piece = in.version() > 2 && in.flag();
        double birthAtCut = in.version() > 2 ? in.number() : scores[1];
        if (in.version() > 2) {
            node.mayStart = in.flag();
            node.spread = in.number();
            in.list(() -> ChangingCoverage.Looks.read(in)).forEach(looks -> node.covered = looks);
        }
        node.prior = new DetectionPriors.Prior(
                layer.given.model(), scores[0], scores[1], scores[2], birthAtCut, scores[3], hazards);
        labels.accept(node);
        node.repeats = in.list(() -> new Hit(in.number(), layer.given, Objects.requireNonNull(in.detection())));
        window.priors.renewNoise(node);
        double[] track = in.numbers();
        if (track.length > 0) {
            node.keep(window.scores().decode(node, track));
        }
        return node;
    }

    /** Writes {@link Window#links}. */
    public static void write(List<int[]> links, StateWriter out) {
        out.list(links, own -> out.list(Arrays.stream(own).boxed().toList(), out::count));
    }

    public static List<int[]> readLinks(StateReader in) {
        return in.list(() -> in.list(() -> Checks.atLeast("a saved link", in.count(), 0)).stream()
                .mapToInt(number -> number)
                .toArray());
    }
}
