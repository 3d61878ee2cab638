package org.mtt4j.toolkit.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;

/**
 * The metadata of one SigMF recording.
 *
 * @param data the file that holds the samples, which may be an archive
 * @param layout of the samples in that file
 * @param captures at least one, the first at frame 0
 * @param element the array's element that its first channel is of, from 0; -1 if it does not say
 */
record SigmfHeader(Path data, SampleLayout layout, List<Capture> captures, int element) {
    /** The extensions whose meaning is known: these three only describe the samples, and that of arrays is applied. */
    private static final Set<String> EXTENSIONS = Set.of("antenna", "signal", "capture_details", "spatial");

    /**
     * Chosen, in seconds: a host's clock stamps a capture up to this far from its true time. A later stamp is a gap,
     * and an earlier one an error.
     */
    private static final double JITTER = 1e-3;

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
        String type = String.valueOf(global.get("core:datatype"));
        SampleFormat format = SampleFormat.named(type)
                .orElseThrow(() -> new IOException("core:datatype " + Faults.quoted(type) + " is not a SigMF type"));
        int channels = SampleLayout.channels((long) number(global, "core:num_channels", 1));
        double rate = number(global, "core:sample_rate", 0);
        List<Map<?, ?>> segments = meta.get("captures") instanceof List<?> list && !list.isEmpty()
                ? list.stream().<Map<?, ?>>map(SigmfHeader::object).toList()
                : List.of(Map.of());
        List<Capture> captures = captures(segments, (long) number(global, "core:offset", 0), rate);
        checkExtensions(global);
        if (!format.complex() && captures.stream().anyMatch(capture -> capture.phase() != 0)) {
            throw new IOException("spatial:phase_offset can be taken out of complex samples only");
        }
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
                captures,
                (int) number(global, "spatial:channel_index", -1));
    }

    private static void checkExtensions(Map<?, ?> global) throws IOException {
        for (Object entry : global.get("core:extensions") instanceof List<?> list ? list : List.of()) {
            String name = String.valueOf(object(entry).get("name"));
            if (Boolean.FALSE.equals(object(entry).get("optional")) && !EXTENSIONS.contains(name)) {
                throw new IOException("the recording needs the SigMF extension " + Faults.quoted(name)
                        + ", which is not known; mark it as optional if the samples can be read without it");
            }
        }
    }

    private static double phase(Map<?, ?> segment) throws IOException {
        Object degrees = segment.get("spatial:phase_offset");
        if (degrees != null && !(degrees instanceof Number)) {
            throw new IOException("spatial:phase_offset must be a number of degrees");
        }
        return degrees instanceof Number number ? Math.toRadians(number.doubleValue()) : 0;
    }

    /** The index of a capture in the original stream. It may have more digits than a double or a long holds. */
    private static BigDecimal globalIndex(Map<?, ?> segment) throws IOException {
        Object index = segment.get("core:global_index");
        if (index == null) {
            return BigDecimal.valueOf(number(segment, "core:sample_start", 0));
        }
        if (index instanceof Number number && number.doubleValue() >= 0 && number.doubleValue() <= 0x1p64) {
            return new BigDecimal(number.toString());
        }
        throw new IOException("core:global_index must be a number from 0 to 2^64");
    }

    /** A gap shows in the index within the original stream, or else in the date and time. */
    private static List<Capture> captures(List<Map<?, ?>> segments, long offset, double rate) throws IOException {
        long origin = number(segments.get(0), "core:sample_start", 0) >= (double) offset ? offset : 0;
        List<Capture> captures = new ArrayList<>(List.of(new Capture(
                0,
                0,
                0,
                number(segments.get(0), "core:frequency", 0),
                (long) number(segments.get(0), "core:header_bytes", 0),
                phase(segments.get(0)))));
        for (int i = 1; i < segments.size(); i++) {
            Map<?, ?> before = segments.get(i - 1);
            Map<?, ?> own = segments.get(i);
            Capture last = captures.get(i - 1);
            double start = number(own, "core:sample_start", 0);
            double stored = start - number(before, "core:sample_start", 0);
            boolean indexed = own.containsKey("core:global_index");
            double lost =
                    indexed ? globalIndex(own).subtract(globalIndex(before)).doubleValue() - stored : 0;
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
                    (long) number(own, "core:header_bytes", 0),
                    phase(own)));
        }
        return captures;
    }

    /** In seconds; 0 within the last digit of the stamps, a sample period, or the jitter of a clock. */
    private static double lateness(Map<?, ?> before, Map<?, ?> own, double expected, double period) throws IOException {
        if (!(before.get("core:datetime") instanceof String earlier
                && own.get("core:datetime") instanceof String later)) {
            return 0;
        }
        try {
            Duration between = Duration.between(Instant.parse(earlier), Instant.parse(later));
            double late = (double) between.toSeconds() + between.toNanosPart() / 1e9 - expected;
            double digit = later.contains(".") ? Math.pow(10, 2.0 + later.indexOf('.') - later.length()) : 1;
            return Math.abs(late) < Math.max(Math.max(digit, period), JITTER) ? 0 : late;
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
