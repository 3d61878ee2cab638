package org.mtt4j.flink;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.internal.table.Row;

/**
 * How one type crosses the network and lies in checkpoints: in the format of saved states, with its version and
 * checksum. The names are part of savepoints.
 *
 * @param name of the format
 * @param javaType the class
 * @param writer one value's parts
 * @param reader the same back
 * @param <T> the type
 */
record Wire<T>(String name, Class<T> javaType, BiConsumer<T, StateWriter> writer, Function<StateReader, T> reader) {
    static final Wire<Observation> OBSERVATION = new Wire<>(
            "observation",
            Observation.class,
            (value, out) -> out.text(value.scene())
                    .number(value.time())
                    .text(value.sensor())
                    .list(value.detections(), out::detection),
            in -> new Observation(
                    in.text(), in.number(), in.text(), in.list(() -> Objects.requireNonNull(in.detection()))));
    static final Wire<SceneTrack> TRACK = new Wire<>(
            "track",
            SceneTrack.class,
            (value, out) -> out.text(value.scene()).track(value.track()),
            in -> new SceneTrack(in.text(), in.track()));
    static final Wire<KeyedRow> ROW = new Wire<>(
            "row",
            KeyedRow.class,
            (value, out) -> {
                out.text(value.tile()).flag(value.report() != null);
                if (value.report() != null) {
                    value.report().write(out);
                }
                out.text(value.problem());
            },
            in -> new KeyedRow(in.text(), in.flag() ? Row.read(in) : null, in.text()));
    static final Wire<RowGroup> ROW_GROUP = new Wire<>(
            "row group",
            RowGroup.class,
            (value, out) -> out.text(value.tile()).list(value.rows(), row -> row.write(out)),
            in -> new RowGroup(in.text(), in.list(() -> Row.read(in))));

    static final Wire<TrackRow> TRACK_ROW = new Wire<>(
            "track row",
            TrackRow.class,
            (value, out) -> out.text(value.scene())
                    .text(value.tile())
                    .flag(value.inCore())
                    .number(value.time())
                    .whole(value.id())
                    .whole(value.detection())
                    .text(value.header())
                    .text(value.before())
                    .text(value.after()),
            in -> new TrackRow(
                    in.text(),
                    in.text(),
                    in.flag(),
                    in.number(),
                    in.whole(),
                    in.whole(),
                    in.text(),
                    in.text(),
                    in.text()));
    static final Wire<KeyState> KEY_STATE = new Wire<>(
            "key state", KeyState.class, (value, out) -> out.bytes(value.bytes()), in -> new KeyState(in.bytes()));

    static Wire<?> named(String name) {
        return Stream.of(OBSERVATION, TRACK, ROW, ROW_GROUP, TRACK_ROW, KEY_STATE)
                .filter(wire -> wire.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the savepoint holds an unknown type, " + name));
    }

    TypeInformation<T> type() {
        return new WireType<>(name);
    }

    byte[] encode(T value) {
        StateWriter out = new StateWriter(name);
        writer.accept(value, out);
        return out.finish();
    }

    T decode(byte[] bytes) {
        StateReader in = new StateReader(bytes, name);
        T value = reader.apply(in);
        in.finish();
        return value;
    }
}
