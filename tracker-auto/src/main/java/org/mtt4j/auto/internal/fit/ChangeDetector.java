package org.mtt4j.auto.internal.fit;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * Notices that a live scene has changed, by Page's cumulative sum of its surprises. A surprise is a detection that
 * continues no track, or whose link is far less likely than the usual one. All numbers are chosen. Not thread-safe.
 */
final class ChangeDetector {
    /** How far a surprising link's log density lies below the mean. One Gaussian link in 150 does, in a plane. */
    private static final double UNLIKELY = 4;

    /** The surprises per look that are no sign: this multiple of the usual number, and so many more. */
    private static final double TOLERATED = 1.25;

    private static final double LEAST_EXCESS = 0.3;

    /** And one for so many links, since a few targets that manoeuvre together are no change of the scene. */
    private static final double LINKS_PER_SURPRISE = 20;

    /** In standard deviations: the excess that raises the alarm. */
    private static final double ALARM = 4;

    /** The looks over which the usual values are averaged. */
    private static final double MEMORY = 30;

    private double usualSurprises;
    private double usualLogDensity = Double.NaN;
    private double excess;
    private double lastTime = Double.NaN;

    /** The looks that the usual values rest on. */
    private double noted;

    /** Takes the layers of the newest scan, just after they are linked. Returns whether the scene has changed. */
    boolean add(List<ScanNodes> newest, double time, double period) {
        int surprises = 0;
        int links = 0;
        double sum = 0;
        for (ScanNodes layer : newest) {
            for (Node node : layer.nodes) {
                boolean linked = node.before != null && node.before.forward().score >= 0;
                double logDensity = node.step + node.prior.logClutter();
                surprises += node.origin == null && (!linked || logDensity < usualLogDensity - UNLIKELY) ? 1 : 0;
                links += linked ? 1 : 0;
                sum += linked ? logDensity : 0;
            }
        }
        double looks = Double.isNaN(lastTime) ? 1 : Math.min(1, (time - lastTime) / period);
        lastTime = time;
        double tolerated = looks * (TOLERATED * usualSurprises + LEAST_EXCESS) + links / LINKS_PER_SURPRISE;
        excess = Math.max(0, excess + surprises - tolerated);
        noted = Math.min(MEMORY, noted + looks);
        usualSurprises += (surprises - looks * usualSurprises) / noted;
        if (links > 0) {
            usualLogDensity = Double.isFinite(usualLogDensity)
                    ? usualLogDensity + looks * (sum / links - usualLogDensity) / noted
                    : sum / links;
        }
        boolean changed = excess > ALARM * (1 + Math.sqrt(usualSurprises));
        excess = changed ? 0 : excess;
        return changed;
    }

    void write(StateWriter out) {
        DoubleStream.of(usualSurprises, excess, lastTime, usualLogDensity, noted)
                .forEach(out::number);
    }

    void read(StateReader in) {
        usualSurprises = in.number();
        excess = in.number();
        lastTime = in.number();
        double density = in.number();
        // Version 2 has a count for its fresh starts in that place.
        usualLogDensity = in.version() < 3 ? Double.NaN : density;
        noted = in.number();
    }
}
