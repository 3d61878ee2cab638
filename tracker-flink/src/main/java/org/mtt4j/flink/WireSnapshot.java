package org.mtt4j.flink;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * What a savepoint records of a serializer. Flink finds this class by name, so it is public and keeps its name.
 *
 * @param <T> the serialized type
 */
public final class WireSnapshot<T> implements TypeSerializerSnapshot<T> {
    private static final int VERSION = 2;
    private String name;

    /** For Flink alone. */
    public WireSnapshot() {
        this("");
    }

    WireSnapshot(String name) {
        this.name = name;
    }

    @Override
    public int getCurrentVersion() {
        return VERSION;
    }

    @Override
    public void writeSnapshot(DataOutputView out) throws IOException {
        out.writeUTF(name);
    }

    @Override
    public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
        if (version < 1 || version > VERSION) {
            throw new IOException(
                    "the savepoint has version " + version + ", but this release reads versions 1 to " + VERSION);
        }
        name = in.readUTF();
    }

    @Override
    public TypeSerializer<T> restoreSerializer() {
        return new WireSerializer<>(name);
    }

    @Override
    public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(TypeSerializerSnapshot<T> old) {
        return old instanceof WireSnapshot<T> that && name.equals(that.name)
                ? TypeSerializerSchemaCompatibility.compatibleAsIs()
                : TypeSerializerSchemaCompatibility.incompatible();
    }
}
