package org.mtt4j.flink;

import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.jspecify.annotations.Nullable;

/** Tells Flink of a {@link Wire}, so that it never falls back on Kryo. */
final class WireType<T> extends TypeInformation<T> {
    private static final long serialVersionUID = 1;
    private final String name;

    WireType(String name) {
        this.name = name;
    }

    @Override
    public boolean isBasicType() {
        return false;
    }

    @Override
    public boolean isTupleType() {
        return false;
    }

    @Override
    public int getArity() {
        return 1;
    }

    @Override
    public int getTotalFields() {
        return 1;
    }

    @Override
    public boolean isKeyType() {
        return false;
    }

    @Override
    public Class<T> getTypeClass() {
        return new WireSerializer<T>(name).wire().javaType();
    }

    @Override
    public TypeSerializer<T> createSerializer(SerializerConfig config) {
        return new WireSerializer<>(name);
    }

    @Override
    public String toString() {
        return "mtt4j " + name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WireType<?> that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean canEqual(Object other) {
        return other instanceof WireType;
    }
}
