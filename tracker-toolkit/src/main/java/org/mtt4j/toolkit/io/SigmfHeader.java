package org.mtt4j.toolkit.io;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;

/**
 * Reads the metadata file of a SigMF recording.
 *
 * @param data the file of samples
 * @param layout what it holds
 */
record SigmfHeader(Path data, SampleLayout layout) {
    private static final int LARGEST = 1 << 24;

    static boolean names(Path path) {
        return path.toString().endsWith(".sigmf-meta") || path.toString().endsWith(".sigmf-data");
    }

    /** The file of the pair with this ending. */
    static Path partner(Path path, String ending) {
        return path.resolveSibling(String.valueOf(path.getFileName()).replaceFirst("(meta|data)$", ending));
    }

    static SigmfHeader read(Path either) throws IOException {
        Path meta = partner(either, "meta");
        Map<?, ?> root = parse(meta);
        Map<?, ?> global = root.get("global") instanceof Map<?, ?> map ? map : Map.of();
        Matcher type = Pattern.compile("([rc])([fiu])(8|16|32|64)(_le|_be)?")
                .matcher(String.valueOf(global.get("core:datatype")));
        SampleFormat format =
                type.matches() && (type.group(4) != null || type.group(3).equals("8"))
                        ? new SampleFormat(
                                type.group(2).charAt(0),
                                Integer.parseInt(type.group(3)) / 8,
                                "_be".equals(type.group(4)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                                type.group(1).equals("c"))
                        : null;
        if (format == null || !format.isKnown()) {
            throw new IOException("core:datatype " + Faults.quoted(String.valueOf(global.get("core:datatype")))
                    + " is not a SigMF type");
        }
        List<Map<?, ?>> captures = new ArrayList<>();
        if (root.get("captures") instanceof List<?> list) {
            for (Object capture : list) {
                if (capture instanceof Map<?, ?> map) {
                    captures.add(map);
                }
            }
        }
        Map<?, ?> first = captures.isEmpty() ? Map.of() : captures.get(0);
        double carrier = number(first, "core:frequency", 0);
        for (Map<?, ?> later : captures.subList(Math.min(1, captures.size()), captures.size())) {
            if (number(later, "core:frequency", carrier) != carrier || number(later, "core:header_bytes", 0) > 0) {
                throw new IOException(
                        "the captures change frequency or have headers between them; split the recording");
            }
        }
        Path data = global.get("core:dataset") instanceof String name
                ? meta.resolveSibling(name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1))
                : partner(either, "data");
        if (!Files.isRegularFile(data)) {
            throw new InputException(data, "no such file; it holds the samples of " + meta.getFileName());
        }
        int channels = SampleLayout.channels((long) number(global, "core:num_channels", 1));
        long offset = (long) number(first, "core:header_bytes", 0);
        long bytes = Files.size(data) - offset - (long) number(global, "core:trailing_bytes", 0);
        long frameBytes = (long) channels * format.sampleBytes();
        if (bytes < 0 || bytes % frameBytes != 0) {
            throw new InputException(data, "the file is cut off inside a frame");
        }
        return new SigmfHeader(
                data,
                new SampleLayout(
                        format,
                        channels,
                        bytes / frameBytes,
                        offset,
                        false,
                        number(global, "core:sample_rate", 0),
                        carrier));
    }

    private static Map<?, ?> parse(Path meta) throws IOException {
        if (!Files.isRegularFile(meta)) {
            throw new InputException(meta, "no such file; it describes the samples");
        }
        if (Files.size(meta) > LARGEST) {
            throw new InputException(meta, "the metadata may have at most " + LARGEST + " bytes");
        }
        try {
            return JSON.std.anyFrom(Files.readAllBytes(meta)) instanceof Map<?, ?> map ? map : Map.of();
        } catch (IOException e) {
            throw new InputException(
                    meta,
                    "not JSON: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    private static double number(Map<?, ?> map, String key, double fallback) throws IOException {
        Object value = map.get(key);
        if (value == null) {
            return fallback;
        }
        if (value instanceof Number number && number.doubleValue() >= 0 && number.doubleValue() < 1e15) {
            return number.doubleValue();
        }
        throw new IOException(key + " must be a number that is not negative");
    }
}
