package org.mtt4j.assoc.internal.batch;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.measurement.ImageBox;

/**
 * A {@link Window} and its {@link Layers} as part of a saved state. Layers and nodes are written once, and then by
 * number.
 */
public final class SavedWindow {
    private SavedWindow() {}

    /** The second consumer writes a sensor with its number. */
    public static void write(Window window, Layers maker, StateWriter out, BiConsumer<Integer, Sensor> sensors) {
        Map<Node, Integer> nodes = new LinkedHashMap<>();
        Stream.of(
                        window.nodes(),
                        window.layers.stream()
                                .flatMap(layer -> layer.rivals.stream())
                                .map(Layer.Rival::last),
                        window.sweep.followed.stream(),
                        maker.latest.values().stream().flatMap(own -> own.values().stream()))
                .flatMap(Function.identity())
                .forEach(node -> nodes.putIfAbsent(node, nodes.size()));
        Map<Layer, Integer> layers = new LinkedHashMap<>();
        Stream.of(
                        window.layers.stream(),
                        window.weighing.latest.values().stream(),
                        nodes.keySet().stream().flatMap(node -> Stream.of(node.layer, node.lastLayer)))
                .flatMap(Function.identity())
                .forEach(layer -> layers.putIfAbsent(layer, layers.size()));
        Consumer<Layer> layer = one -> out.count(layers.getOrDefault(one, -1));
        Consumer<Node> node = one -> out.count(nodes.getOrDefault(one, -1));
        out.list(layers.keySet(), one -> {
            out.count(one.index).number(one.time).count(one.slot);
            sensors.accept(one.slot, one.given);
            out.flag(one.reports).flag(one.empty).numbers(one.looks).numbers(one.shift);
        });
        out.list(nodes.keySet(), one -> {
            layer.accept(one.layer);
            layer.accept(one.lastLayer);
            write(one, out);
        });
        for (Node one : nodes.keySet()) {
            out.count(one.before == null ? -1 : nodes.getOrDefault(one.before, -1))
                    .count(one.after == null ? -1 : nodes.getOrDefault(one.after, -1))
                    .list(one.successors, node);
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
        out.list(window.weighing.latest.values(), layer).numbers(window.weighing.looks);
        out.count(maker.count)
                .list(
                        maker.latest.entrySet(),
                        own -> out.count(own.getKey()).list(own.getValue().values(), node));
    }

    private static void write(Node node, StateWriter out) {
        out.detection(node.detection).numbers(node.place).numbers(node.hazards).numbers(node.flow);
        out.number(node.logClutter)
                .number(node.birth)
                .number(node.initialShare)
                .number(node.logAmplitudeRatio)
                .number(node.cover)
                .whole(node.issued)
                .whole(node.label)
                .flag(node.daughter);
        out.list(node.repeats, again -> out.number(again.time()).detection(again.detection()));
        out.numbers(node.forward == null ? Node.NONE : node.forward.encode());
    }

    /** Fills a new window and a new maker of layers. The function reads the sensor with this number. */
    public static void read(Window window, Layers maker, StateReader in, IntFunction<Sensor> sensors) {
        List<Layer> layers = in.list(() -> {
            int index = in.count();
            double time = in.number();
            int slot = in.count();
            Layer layer = new Layer(index, time, slot, sensors.apply(slot), in.flag(), in.flag());
            layer.looks = in.numbers();
            layer.shift = in.numbers();
            return layer;
        });
        List<Node> nodes = in.list(() -> read(in.among(layers), in.among(layers), window, in));
        for (Node node : nodes) {
            int before = in.count();
            int after = in.count();
            node.settleAfter(before < 0 ? null : nodes.get(before));
            node.after = after < 0 ? null : nodes.get(after);
            node.successors = in.list(() -> in.among(nodes));
        }
        window.layers.addAll(in.list(() -> {
            Layer layer = in.among(layers);
            layer.nodes.addAll(in.list(() -> in.among(nodes)));
            if (layer.given.model() instanceof ImageBox) {
                Cover.measure(layer.nodes);
            }
            layer.rivals = in.list(() -> new Layer.Rival(in.among(nodes), in.among(nodes)));
            return layer;
        }));
        Arrays.setAll(window.due, revision -> in.count());
        window.sweep.open = in.list(() -> in.among(nodes));
        window.sweep.followed.addAll(in.list(() -> in.among(nodes)));
        window.sweep.shift = in.numbers();
        window.sweep.closedAt = in.number();
        in.list(() -> in.among(layers)).forEach(layer -> window.weighing.latest.put(layer.slot, layer));
        window.weighing.looks = in.numbers();
        maker.count = in.count();
        for (int left = in.count(); left > 0; left--) {
            Map<List<Double>, Node> own = new LinkedHashMap<>();
            maker.latest.put(in.count(), own);
            in.list(() -> in.among(nodes)).forEach(node -> own.put(Layers.key(node.detection), node));
        }
    }

    private static Node read(Layer layer, Layer lastLayer, Window window, StateReader in) {
        Node node = new Node(Objects.requireNonNull(in.detection()), layer, in.numbers());
        node.lastLayer = lastLayer;
        node.hazards = in.numbers();
        node.flow = in.numbers();
        node.logClutter = in.number();
        node.birth = in.number();
        node.initialShare = in.number();
        node.logAmplitudeRatio = in.number();
        node.cover = in.number();
        node.issued = in.whole();
        node.label = in.whole();
        node.daughter = in.flag();
        node.repeats = in.list(() -> new Hit(in.number(), layer.given, Objects.requireNonNull(in.detection())));
        node.model = window.weighing.noise(node);
        double[] prefix = in.numbers();
        if (prefix.length > 0) {
            node.keep(window.scores().decode(node, prefix));
        }
        return node;
    }
}
