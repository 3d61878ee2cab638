package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Node.Link;
import org.mtt4j.assoc.internal.sensors.ChangingCoverage;
import org.mtt4j.assoc.internal.sensors.Shot;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.ImageBox;

/**
 * One layer of the search: the detections of which a track can have at most one. They are those of one scan, or a
 * single report.
 */
public final class ScanNodes {

    public final int index;
    public final double time;

    /** The sensor's number. */
    public final int slot;

    /** The sensor as the caller gave it. */
    public final Sensor given;

    public final boolean reports;

    /** Whether each of its detections fixes a position on its own. */
    public final boolean locates;

    /** The scans whose coverage changes, if there have been any up to this one. */
    @Nullable
    public ChangingCoverage coverage;

    public final List<Node> nodes = new ArrayList<>();

    /** Whether the scan had no detection at all, not even a repeated one. */
    public final boolean empty;

    /**
     * The looks that each scanning sensor has taken up to and including this scan, but for those whose coverage
     * changes.
     */
    public double[] looks = Node.NONE;

    /** How far all targets have been shifted since the first scan, on the first axes; empty if they never were. */
    public double[] shift = Node.NONE;

    /** The shot that it belongs to, and whether it is the first scan after a cut. */
    public Shot shot = new Shot(0, 0);

    public boolean cut;

    /** In a live window, the links that came close to being chosen here. */
    public List<Link> rivals = List.of();

    /** It changes when the tracks that were filtered up to here no longer hold. */
    public int version;

    public ScanNodes(int index, double time, int slot, Sensor given, boolean reports, boolean empty, boolean locates) {
        this.locates = locates;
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

    /** Whether this sensor's coverage has changed from scan to scan. */
    public boolean changesCoverage(int sensor) {
        return coverage != null && coverage.changes(sensor);
    }

    public double shift(int axis) {
        return axis < shift.length ? shift[axis] : 0;
    }

    /** If the caller gave a camera's position, all that it sees has moved the other way. */
    public Optional<double[]> knownShift() {
        double[] camera = holdsBoxes() ? given.position() : Node.NONE;
        return camera.length < 2 ? Optional.empty() : Optional.of(new double[] {-camera[0], -camera[1]});
    }

    boolean holdsBoxes() {
        return given.model() instanceof ImageBox;
    }

    /** Shifts it, which changes every prediction of its detections. */
    public void shiftTo(double[] other) {
        if (!Arrays.equals(shift, other)) {
            forgetTracks();
        }
        shift = other;
    }

    public void forgetTracks() {
        version++;
        for (Node node : nodes) {
            node.marks.started = null;
        }
    }

    /** The divisions whose daughters it holds. */
    public List<Division> divisions() {
        List<Division> divisions = new ArrayList<>(0);
        for (Node node : nodes) {
            if (node.origin != null && node.origin.one().equals(node)) {
                divisions.add(node.origin);
            }
        }
        return divisions;
    }

    /**
     * Two numbers for each node: how many layers back its predecessor or its mother lies, or 0, and its position there.
     * Two nodes with the same pair are sisters.
     */
    public int[] links() {
        int[] links = new int[2 * nodes.size()];
        for (int i = 0; i < nodes.size(); i++) {
            Division origin = nodes.get(i).origin;
            Node last = origin == null ? nodes.get(i).before : origin.mother();
            links[2 * i] = last == null ? 0 : index - last.layer.index;
            links[2 * i + 1] = last == null ? 0 : last.position;
        }
        return links;
    }

    /**
     * Makes the {@link #links} that other layers of the same scans had, each at its index. A layer with another number
     * of nodes gets none: at the start of a sample, a repeat of an earlier measurement is a node of its own.
     */
    public void link(List<int[]> all, List<ScanNodes> layers, boolean divides) {
        int[] links = all.get(index);
        for (int i = 0; links.length == 2 * nodes.size() && i < nodes.size(); i++) {
            int earlier = links[2 * i] > 0 ? index - links[2 * i] : -1;
            List<Node> lasts = earlier >= 0
                            && all.get(earlier).length
                                    == 2 * layers.get(earlier).nodes.size()
                    ? layers.get(earlier).nodes
                    : List.of();
            Node last = links[2 * i + 1] < lasts.size() ? lasts.get(links[2 * i + 1]) : null;
            Node sister = last == null ? null : last.after;
            if (last != null && sister == null && last.division == null && last.lastLayer.index < index) {
                Node.link(last, nodes.get(i));
            } else if (last != null && sister != null && sister.layer.equals(this) && divides) {
                last.after = null;
                sister.before = null;
                Division.of(last, sister, nodes.get(i)).make();
            }
        }
    }
}
