package org.mtt4j.assoc.internal.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.PointIndex;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Look;

/**
 * Starts tracks by a Hough transform with M of N. A new contact fixes the position, so the earlier ones vote in
 * velocity alone; cells exist only where a vote falls, are as wide as the noise, and each scan votes once per cell.
 */
final class Hough<S> {
    private static final int MOST_VOTERS = 64;

    /** Frees the contacts of a sensor that has fallen silent while others scan on. */
    private static final int MOST_SCANS_PER_LOOK = 50;

    /**
     * A contact that no track took.
     *
     * @param contact weighed against clutter alone
     * @param time of its scan
     * @param prior of a target first seen in it
     * @param birthScore the log odds that it is a new target
     * @param sensor the name of its sensor
     * @param looks that sensor's later scans that had its place in view
     * @param lastLook the time of the last of those
     */
    record Stray(
            Contact contact,
            double time,
            Gaussian prior,
            double birthScore,
            String sensor,
            int looks,
            double lastLook) {
        Stray after(Look<?> look) {
            Sensor looking = look.scan().sensor();
            boolean looked = looking.name().equals(sensor)
                    && (looking.scans() ? look.scan().time() > lastLook : look.ticks())
                    && looking.detectionProbability(prior.mean()) > 0;
            return looked
                    ? new Stray(
                            contact,
                            time,
                            prior,
                            birthScore,
                            sensor,
                            looks + 1,
                            look.scan().time())
                    : this;
        }

        long tick() {
            return contact.mark() >> 32;
        }

        void write(StateWriter out) {
            contact.write(out);
            out.number(time)
                    .gaussian(prior)
                    .number(birthScore)
                    .text(sensor)
                    .count(looks)
                    .number(lastLook);
        }

        static Stray read(StateReader in) {
            return new Stray(
                    Contact.read(in), in.number(), in.gaussian(), in.number(), in.text(), in.count(), in.number());
        }
    }

    private final Look<S> look;
    private final StackRules rules;
    private final List<Stray> earlier;
    private final boolean[] used;
    private final int axes;
    private final PointIndex index;
    private final double[] reach;

    Hough(Look<S> look, StackRules rules, List<Stray> strays) {
        this.look = look;
        this.rules = rules;
        axes = look.setup().filter().motion().axes();
        long horizon = look.horizon(MOST_SCANS_PER_LOOK * rules.window());
        earlier = new ArrayList<>(strays.size());
        double[] places = new double[axes * strays.size()];
        reach = new double[axes];
        // One pass, since a large scene's strays do not stay in the cache.
        for (Stray before : strays) {
            Stray stray = before.after(look);
            if (stray.looks() < rules.window() && stray.contact().mark() >= horizon) {
                for (int axis = 0; axis < axes; axis++) {
                    places[axes * earlier.size() + axis] = stray.prior().mean(axis);
                    reach[axis] = Math.max(reach[axis], spread(stray, axis));
                }
                earlier.add(stray);
            }
        }
        used = new boolean[earlier.size()];
        index = PointIndex.of(
                Arrays.copyOf(places, axes * earlier.size()), axes, look.setup().workers());
    }

    /** The variance of where a stray's target is by now. */
    private double spread(Stray stray, int axis) {
        double dt = look.scan().time() - stray.time();
        return stray.prior().covariance(axis, axis) + dt * dt * stray.prior().covariance(axes + axis, axes + axis);
    }

    /**
     * The contacts of the best cell through this one, oldest first and this one last; empty if it has under M votes.
     */
    List<Stray> line(Stray anchor) {
        double threshold = look.setup().gate().threshold(axes);
        double[] low = new double[axes];
        double[] high = new double[axes];
        IntList near = new IntList();
        for (int axis = 0; axis < axes; axis++) {
            double half = Math.sqrt(threshold * (reach[axis] + anchor.prior().covariance(axis, axis)));
            low[axis] = anchor.prior().mean(axis) - half;
            high[axis] = anchor.prior().mean(axis) + half;
        }
        index.find(low, high, near);
        if (near.size() + 1 < rules.hits()) {
            return List.of();
        }
        int[] voters = Arrays.stream(near.toArray())
                .filter(i -> !used[i]
                        && earlier.get(i).time() < anchor.time()
                        && earlier.get(i).tick() < anchor.tick()
                        && speedCost(earlier.get(i), anchor) <= threshold)
                .sorted()
                .toArray();
        if (voters.length > MOST_VOTERS) {
            look.approximate();
            int[] all = voters;
            voters = IntStream.range(0, MOST_VOTERS)
                    .map(k -> all[k * all.length / MOST_VOTERS])
                    .toArray();
        }
        List<Stray> best = List.of();
        double bestCost = Double.POSITIVE_INFINITY;
        for (int c = 0; c < voters.length; c++) {
            Stray first = earlier.get(voters[c]);
            List<Stray> cell = new ArrayList<>(List.of(first));
            double cost = speedCost(first, anchor);
            double lastMisfit = 0;
            for (int d = c + 1; d < voters.length; d++) {
                Stray voter = earlier.get(voters[d]);
                double misfit = voter.tick() > first.tick() ? misfit(first, voter, anchor) : Double.POSITIVE_INFINITY;
                boolean again = voter.tick() == cell.get(cell.size() - 1).tick();
                if (misfit > threshold || (again && misfit >= lastMisfit)) {
                    continue;
                }
                if (again) {
                    cell.remove(cell.size() - 1);
                    cost -= lastMisfit;
                }
                cell.add(voter);
                cost += misfit;
                lastMisfit = misfit;
            }
            if (cell.size() > best.size() || (cell.size() == best.size() && cost < bestCost)) {
                best = cell;
                bestCost = cost;
            }
        }
        return best.size() + 1 < rules.hits()
                ? List.of()
                : Stream.concat(best.stream(), Stream.of(anchor)).toList();
    }

    private double speedCost(Stray stray, Stray anchor) {
        double cost = 0;
        for (int axis = 0; axis < axes; axis++) {
            cost += Math.pow(stray.prior().mean(axis) - anchor.prior().mean(axis), 2)
                    / (spread(stray, axis) + anchor.prior().covariance(axis, axis));
        }
        return cost;
    }

    /** The squared distance, in its own noise, of a vote from the line between the other two. */
    private double misfit(Stray first, Stray voter, Stray last) {
        double share = (voter.time() - first.time()) / (last.time() - first.time());
        double cost = 0;
        DMatrixRMaj wander =
                look.setup().filter().motion().noise(Math.min(voter.time() - first.time(), last.time() - voter.time()));
        for (int axis = 0; axis < axes; axis++) {
            cost += Math.pow(
                            voter.prior().mean(axis)
                                    - (1 - share) * first.prior().mean(axis)
                                    - share * last.prior().mean(axis),
                            2)
                    / (voter.prior().covariance(axis, axis)
                            + (1 - share) * (1 - share) * first.prior().covariance(axis, axis)
                            + share * share * last.prior().covariance(axis, axis)
                            + wander.get(axis, axis));
        }
        return cost;
    }

    /** Takes the contacts of a line out of the vote. */
    void use(List<Stray> line) {
        for (Stray stray : line) {
            int at = Collections.binarySearch(
                    earlier,
                    stray,
                    Comparator.comparingLong(one -> one.contact().mark()));
            if (at >= 0) {
                used[at] = true;
            }
        }
    }

    List<Stray> unused() {
        return IntStream.range(0, used.length)
                .filter(i -> !used[i])
                .mapToObj(earlier::get)
                .toList();
    }
}
