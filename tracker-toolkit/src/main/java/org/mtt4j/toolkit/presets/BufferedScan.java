package org.mtt4j.toolkit.presets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.sensors.RepeatDetector;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.models.Coverage;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.RestoredScans;
import org.mtt4j.core.internal.models.SavedModels;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * A scan that a learning tracker keeps, with the id that it gave each detection.
 *
 * @param scan with a bare sensor
 * @param ids by the {@link #key} of a detection
 */
record BufferedScan(Scan scan, Map<List<Object>, Long> ids) {
    static BufferedScan of(Scan scan, List<Track> tracks) {
        Map<List<Object>, Long> ids = new HashMap<>();
        tracks.forEach(track -> track.detection().ifPresent(detection -> ids.put(key(detection), track.id())));
        return new BufferedScan(scan, ids);
    }

    /** A track's detection may differ from the scan's in its noise, as a weak box does. */
    private static List<Object> key(Detection detection) {
        return List.of(detection.id(), RepeatDetector.key(detection, false));
    }

    /** Only what the tuner reads of a sensor, so that a restored one is the same. */
    static Sensor bare(Sensor sensor) {
        Sensor bare = Sensor.of(sensor.model()).withName(sensor.name()).withPosition(sensor.position());
        bare = sensor.sector().length == 0 ? bare : bare.withSector(sensor.sector()[0], sensor.sector()[1]);
        bare = !sensor.hasCoverage() ? bare : bare.withCoverage(state -> Coverage.visibility(sensor, state));
        return sensor.scans()
                ? bare
                : bare.withReportInterval(sensor.reportInterval().orElseThrow());
    }

    Optional<Long> idOf(Track track) {
        return track.detection().map(BufferedScan::key).map(ids::get);
    }

    static void write(List<BufferedScan> buffer, StateWriter out) {
        SavedScans scans = new SavedScans(
                out,
                () -> buffer.stream()
                        .map(BufferedScan::scan)
                        .filter(scan -> !scan.sensor().seesEverywhere())
                        .flatMap(scan -> scan.detections().stream()
                                .flatMap(seen -> Geometry.place(scan.sensor().model(), seen).stream()))
                        .toList());
        out.list(buffer.stream().filter(buffered -> !buffered.lacksModel()).toList(), buffered -> {
            scans.write(new NamedScan(buffered.scan.sensor().name(), buffered.scan));
            buffered.scan.detections().forEach(detection -> out.whole(buffered.ids.getOrDefault(key(detection), 0L)));
        });
    }

    static List<BufferedScan> read(StateReader in, RestoredScans scans) {
        return in.version() < 3
                ? readVersion2(in)
                : in.list(() -> {
                    Scan scan = scans.scan(in).scan();
                    Map<List<Object>, Long> ids = new HashMap<>();
                    scan.detections().forEach(detection -> ids.put(key(detection), in.whole()));
                    ids.values().removeIf(id -> id == 0);
                    return new BufferedScan(scan, ids);
                });
    }

    /** Version 1 is the same. */
    private static List<BufferedScan> readVersion2(StateReader in) {
        List<BufferedScan> buffer = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            Sensor sensor = in.flag() && !buffer.isEmpty()
                    ? buffer.get(buffer.size() - 1).scan.sensor()
                    : sensor(in);
            double time = in.number();
            Map<List<Object>, Long> ids = new HashMap<>();
            List<Detection> detections = in.list(() -> {
                Detection detection = Objects.requireNonNull(in.detection());
                ids.put(key(detection), in.whole());
                return detection;
            });
            ids.values().removeIf(id -> id == 0);
            buffer.add(new BufferedScan(new Scan(time, sensor, detections), ids));
        }
        return buffer;
    }

    private static Sensor sensor(StateReader in) {
        Sensor sensor = Sensor.of(in.flag() ? SavedModels.read(in) : new Absent(in.count(), in.count()))
                .withName(in.text())
                .withPosition(in.numbers());
        double interval = in.number();
        return interval > 0 ? sensor.withReportInterval(interval) : sensor;
    }

    /** In a state of version 2, stands for a user's own model until a scan brings it again. */
    private record Absent(int axes, int dimension) implements MeasurementModel {
        @Override
        public double[] measure(double[] state) {
            throw new IllegalStateException("the sensor has not been seen since the tracker was restored");
        }

        @Override
        public DMatrixRMaj noise() {
            return new DMatrixRMaj(dimension, dimension);
        }
    }

    boolean lacksModel() {
        return scan.sensor().model() instanceof Absent;
    }

    /** With this sensor's model, if that is the one that it lacks. */
    BufferedScan completedBy(Sensor sensor) {
        return lacksModel() && scan.sensor().name().equals(sensor.name())
                ? new BufferedScan(
                        new Scan(scan.time(), scan.sensor().withModel(sensor.model()), scan.detections()), ids)
                : this;
    }
}
