package org.mtt4j.assoc.trackers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.tracking.Setup;

/**
 * Finds the tracks that one report could belong to without a pass over all tracks. Each track has a box that
 * holds its gate until some time, and gets a larger one when that time has passed.
 */
final class ReportIndex<S> {

    /** Covers the bend of a curved path between the sampled times. */
    private static final double MARGIN = 1.1;

    private record Lease<S>(double until, Slot<S> slot, Target<S> target) {}

    private final Setup<S> setup;
    private final MeasurementModel model;
    private final double threshold;
    private final double interval;
    private final BoxGrid<Slot<S>> grid = new BoxGrid<>();
    private final PriorityQueue<Lease<S>> leases = new PriorityQueue<>(Comparator.comparingDouble(Lease::until));
    private final Set<Slot<S>> unplaced = new LinkedHashSet<>();

    ReportIndex(Setup<S> setup, Sensor sensor, Collection<Slot<S>> slots) {
        this.setup = setup;
        model = sensor.model();
        threshold = setup.gate().threshold(model.dimension());
        interval = sensor.reportInterval().orElseThrow();
        unplaced.addAll(slots);
    }

    /** Boxes do not wrap, so a model whose first values are angles cannot be indexed. */
    static boolean suits(MeasurementModel model) {
        return !model.isAngle(0) && (model.dimension() == 1 || !model.isAngle(1));
    }

    boolean serves(Sensor sensor) {
        return model.equals(sensor.model());
    }

    /** Notes that a track is new, changed or ended. It calls no model, so it cannot fail. */
    void changed(Slot<S> slot) {
        if (slot.ended) {
            grid.remove(slot);
            unplaced.remove(slot);
        } else {
            unplaced.add(slot);
        }
    }

    /** The tracks whose gate may hold a detection of the scan, oldest first. */
    List<Slot<S>> near(Scan scan) {
        while (!leases.isEmpty() && leases.element().until() < scan.time()) {
            Lease<S> lease = leases.remove();
            if (!lease.slot().ended
                    && lease.slot().target.time() == lease.target().time()) {
                unplaced.add(lease.slot());
            }
        }
        for (Iterator<Slot<S>> waiting = unplaced.iterator(); waiting.hasNext(); ) {
            place(waiting.next(), scan.time());
            waiting.remove();
        }
        Set<Slot<S>> found = new TreeSet<>(Comparator.comparingLong(slot -> slot.serial));
        int second = Math.min(1, model.dimension() - 1);
        for (Detection detection : scan.detections()) {
            double slack = detection
                    .extraNoise()
                    .map(noise -> Math.sqrt(threshold * Math.max(noise.get(0, 0), noise.get(second, second))))
                    .orElse(0.0);
            grid.find(
                    new BoxGrid.Box(
                            detection.value(0) - slack,
                            detection.value(second) - slack,
                            detection.value(0) + slack,
                            detection.value(second) + slack),
                    found);
        }
        return new ArrayList<>(found);
    }

    private void place(Slot<S> slot, double now) {
        Target<S> target = slot.target;
        // The box reaches back to the track's own time, so it stays right if this scan is rejected and an earlier one
        // follows.
        double span = Math.min(2 * Math.max(interval, now - target.time()), target.deadline() - target.time());
        grid.put(slot, gate(target, 0).union(gate(target, span / 2)).union(gate(target, span)));
        if (span < target.deadline() - target.time()) {
            leases.add(new Lease<>(target.time() + span, slot, target));
        }
    }

    private BoxGrid.Box gate(Target<S> target, double dt) {
        Expectation<S> expectation = setup.filter().expect(setup.filter().predict(target.state(), dt), model);
        Gaussian expected = expectation.measurement();
        int second = Math.min(1, model.dimension() - 1);
        double across = MARGIN * expectation.reach(0, threshold);
        double up = MARGIN * expectation.reach(second, threshold);
        return new BoxGrid.Box(
                expected.mean(0) - across,
                expected.mean(second) - up,
                expected.mean(0) + across,
                expected.mean(second) + up);
    }
}
