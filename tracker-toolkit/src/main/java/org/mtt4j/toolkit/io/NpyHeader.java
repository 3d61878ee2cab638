package org.mtt4j.toolkit.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the header of a NumPy file of versions 1 to 3, up to the first sample. */
final class NpyHeader {
    private static final int LONGEST = 1 << 16;

    private NpyHeader() {}

    /** The channels run along the axis that has the expected length, or else along the shorter one. */
    static SampleLayout read(InputStream in, int expectedChannels) throws IOException {
        boolean first = SampleLayout.take(in, 8, ByteOrder.LITTLE_ENDIAN).get(6) == 1;
        ByteBuffer size = SampleLayout.take(in, first ? 2 : 4, ByteOrder.LITTLE_ENDIAN);
        long length = first ? Short.toUnsignedInt(size.getShort()) : Integer.toUnsignedLong(size.getInt());
        if (length > LONGEST) {
            throw new IOException("the header claims " + length + " bytes, but the limit is " + LONGEST);
        }
        String text = StandardCharsets.ISO_8859_1
                .decode(SampleLayout.take(in, (int) length, ByteOrder.LITTLE_ENDIAN))
                .toString();
        Matcher type = Pattern.compile("descr['\"]\\s*:\\s*['\"]([<>|=])([a-zA-Z])(\\d{1,2})['\"]")
                .matcher(text);
        Matcher shape = Pattern.compile(
                        "shape['\"]\\s*:\\s*\\(\\s*(\\d{1,15})L?\\s*,\\s*(?:(\\d{1,15})L?\\s*,?\\s*)?\\)")
                .matcher(text);
        if (!type.find()) {
            throw new IOException("the array must hold plain numbers");
        }
        if (!shape.find()) {
            throw new IOException("the array must have two axes: time and channel");
        }
        boolean complex = type.group(2).equals("c");
        SampleFormat format = new SampleFormat(
                complex ? 'f' : type.group(2).charAt(0),
                Integer.parseInt(type.group(3)) / (complex ? 2 : 1),
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                complex);
        if (!format.isKnown()) {
            throw new IOException(
                    "the type " + type.group(2) + type.group(3) + " is not supported; save it as float32 or complex64");
        }
        long rows = Long.parseLong(shape.group(1));
        long columns = shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
        boolean channelsFirst = columns != expectedChannels && (rows == expectedChannels || rows < columns);
        boolean fortran =
                Pattern.compile("fortran_order['\"]\\s*:\\s*True").matcher(text).find();
        return new SampleLayout(
                format,
                SampleLayout.channels(channelsFirst ? rows : columns),
                channelsFirst ? columns : rows,
                8 + size.limit() + length,
                channelsFirst != fortran,
                0,
                0);
    }
}
