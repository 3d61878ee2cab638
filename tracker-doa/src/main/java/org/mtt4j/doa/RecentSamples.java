package org.mtt4j.doa;

import java.util.ArrayDeque;
import java.util.Deque;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.wideband.Band;

/** The latest blocks, as many as make up the shortest stretch in which speech comes and goes. Not thread-safe. */
final class RecentSamples {
    /** Chosen: that stretch, in lengths of a frame. */
    private static final int FRAMES = 12;

    private final long least;
    private final Deque<Snapshots> blocks = new ArrayDeque<>();

    RecentSamples(Band band) {
        least = (long) FRAMES * band.frame();
    }

    /**
     * Adds a block, and returns the stretch that ends with it: the block itself if it is long enough, or does not
     * follow the last.
     */
    Snapshots endingWith(Snapshots block) {
        if (!blocks.isEmpty()
                && Math.abs((block.start() - blocks.getLast().start()) * block.rate()
                                - blocks.getLast().length())
                        > 0.5) {
            blocks.clear();
        }
        blocks.add(block);
        while (blocks.stream().skip(1).mapToLong(Snapshots::length).sum() >= least) {
            blocks.removeFirst();
        }
        return Snapshots.join(blocks);
    }
}
