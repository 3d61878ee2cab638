package org.mtt4j.toolkit.io;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;

/**
 * The metadata of one SigMF recording.
 *
 * @param data the file that holds the samples, which may be an archive
 * @param layout of the samples in that file
 * @param captures at least one, the first at frame 0
 */
record SigmfHeader(Path data, SampleLayout layout, List<Capture> captures) {
    /** Where a dataset lies. */
    record Dataset(Path file, long offset, long size) {}

    /** The file name of the dataset that belongs to a metadata file of this name. */
    static String datasetName(Map<?, ?> meta, String ownName) {
        return object(meta.get("global")).get("core:dataset") instanceof String name
                ? name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
                : ownName.replaceFirst("meta$", "data");
    }

    static Map<?, ?> object(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? map : Map.of();
    }

    static SigmfHeader of(Map<?, ?> meta, Dataset data) throws IOException {
        Map<?, ?> global = object(meta.get("global"));
        SampleFormat format = format(String.valueOf(global.get("core:datatype")));
        int channels = SampleLayout.channels((long) number(global, "core:num_channels", 1));
        double rate = number(global, "core:sample_rate", 0);
        List<Map<?, ?>> segments = meta.get("captures") instanceof List<?> list && !list.isEmpty()
                ? list.stream().<Map<?, ?>>map(SigmfHeader::object).toList()
                : List.of(Map.of());
        List<Capture> captures = captures(segments, (long) number(global, "core:offset", 0), rate);
        long bytes = data.size
                - captures.stream().mapToLong(Capture::headerBytes).sum()
                - (long) number(global, "core:trailing_bytes", 0);
        long frameBytes = (long) channels * format.sampleBytes();
        if (bytes < 0 || bytes % frameBytes != 0) {
            throw new InputException(data.file, "the file is cut off inside a frame");
        }
        return new SigmfHeader(
                data.file,
                new SampleLayout(
                        format,
                        channels,
                        bytes / frameBytes,
                        data.offset,
                        false,
                        rate,
                        captures.get(0).carrier()),
                captures);
    }

    private static SampleFormat format(String name) throws IOException {
        Matcher type = Pattern.compile("([rc])([fiu])(8|16|32|64)(_le|_be)?").matcher(name);
        SampleFormat format =
                type.matches() && (type.group(4) != null || type.group(3).equals("8"))
                        ? new SampleFormat(
                                type.group(2).charAt(0),
                                Integer.parseInt(type.group(3)) / 8,
                                "_be".equals(type.group(4)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                                type.group(1).equals("c"))
                        : null;
        if (format == null || !format.isKnown()) {
            throw new IOException("core:datatype " + Faults.quoted(name) + " is not a SigMF type");
        }
        return format;
    }

    /** A gap shows in the index within the original stream, or else in the date and time. */
    private static List<Capture> captures(List<Map<?, ?>> segments, long offset, double rate) throws IOException {
        long origin = number(segments.get(0), "core:sample_start", 0) >= (double) offset ? offset : 0;
        List<Capture> captures =
                new ArrayList<>(List.of(new Capture(0, 0, 0, number(segments.get(0), "core:frequency", 0), (long)
                        number(segments.get(0), "core:header_bytes", 0))));
        for (int i = 1; i < segments.size(); i++) {
            Map<?, ?> before = segments.get(i - 1);
            Map<?, ?> own = segments.get(i);
            Capture last = captures.get(i - 1);
            double start = number(own, "core:sample_start", 0);
            double stored = start - number(before, "core:sample_start", 0);
            boolean indexed = own.containsKey("core:global_index");
            double lost = indexed
                    ? number(own, "core:global_index", 0) - number(before, "core:global_index", start - stored) - stored
                    : 0;
            double late = indexed || rate == 0 ? 0 : lateness(before, own, stored / rate, 1 / rate);
            if (stored < 0 || lost < 0 || late < 0) {
                throw new IOException("capture " + (i + 1) + " begins before the one before it has ended");
            }
            long first = (long) start - origin;
            captures.add(new Capture(
                    first,
                    last.time() + first - last.first() + (long) lost,
                    last.seconds() + late,
                    number(own, "core:frequency", last.carrier()),
                    (long) number(own, "core:header_bytes", 0)));
        }
        return captures;
    }

    /** In seconds; 0 within the last digit of the stamps, or a sample period. */
    private static double lateness(Map<?, ?> before, Map<?, ?> own, double expected, double period) throws IOException {
        if (!(before.get("core:datetime") instanceof String earlier
                && own.get("core:datetime") instanceof String later)) {
            return 0;
        }
        try {
            Duration between = Duration.between(Instant.parse(earlier), Instant.parse(later));
            double late = (double) between.toSeconds() + between.toNanosPart() / 1e9 - expected;
            double digit = later.contains(".") ? Math.pow(10, 2.0 + later.indexOf('.') - later.length()) : 1;
            return Math.abs(late) < Math.max(digit, period) ? 0 : late;
        } catch (DateTimeParseException e) {
            throw new IOException(
                    "core:datetime " + Faults.quoted(e.getParsedString()) + " is not a date and time in UTC", e);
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
