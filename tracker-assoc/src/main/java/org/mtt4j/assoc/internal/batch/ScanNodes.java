package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.ImageBox;

/**
 * One layer of the search: the detections of which a track can have at most one. They are those of one scan, or a
 * single report.
 */
public final class ScanNodes {
    private static final double[] NONE = {};

    public final int index;
    public final double time;

    /** The sensor's number. */
    public final int slot;

    /** The sensor as the caller gave it. */
    public final Sensor given;

    public final boolean reports;
    public final List<Node> nodes = new ArrayList<>();

    /** Whether the scan had no detection at all, not even a repeated one. */
    public final boolean empty;

    /** The looks that each scanning sensor has taken up to and including this scan. */
    double[] looks = NONE;

    /** How far all targets have been shifted since the first scan, on the first axes; empty if they never were. */
    public double[] shift = NONE;

    /** The links that came close to being chosen here. */
    List<Rival> rivals = List.of();

    record Rival(Node last, Node head) {}

    ScanNodes(int index, double time, int slot, Sensor given, boolean reports, boolean empty) {
        this.index = index;
        this.time = time;
        this.slot = slot;
        this.given = given;
        this.reports = reports;
        this.empty = empty;
    }

    public double looks(int sensor) {
        return sensor < looks.length ? looks[sensor] : 0;
    }

    public double shift(int axis) {
        return axis < shift.length ? shift[axis] : 0;
    }

    /** If the caller gave a camera's position, all that it sees has moved the other way. */
    Optional<double[]> knownShift() {
        double[] camera = holdsBoxes() ? given.position() : NONE;
        return camera.length < 2 ? Optional.empty() : Optional.of(new double[] {-camera[0], -camera[1]});
    }

    boolean holdsBoxes() {
        return given.model() instanceof ImageBox;
    }
}
