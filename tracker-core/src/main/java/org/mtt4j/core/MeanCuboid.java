package org.mtt4j.core;

import org.mtt4j.core.internal.Angles;

/**
 * A track's mean size, and its heading as an axis that follows the detections, with a vote on which end is the front.
 */
final class MeanCuboid extends Attribute.Summary<Cuboid> {
    /** Chosen: the detections that the size and the vote remember, and those that the axis does, since targets turn. */
    private static final int MEMORY = 20;

    private static final int AXIS_MEMORY = 2;

    private final Cuboid mean;
    private final int count;

    /** The lead of the detections that point along the mean's heading over those that point against it. */
    private final int lead;

    private MeanCuboid(Cuboid mean, int count, int lead) {
        this.mean = mean;
        this.count = count;
        this.lead = lead;
    }

    static MeanCuboid of(Cuboid first) {
        return new MeanCuboid(first, 1, 1);
    }

    private double turn(Cuboid seen) {
        return Math.IEEEremainder(seen.heading() - mean.heading(), Math.PI);
    }

    @Override
    public MeanCuboid with(Cuboid seen) {
        int more = Math.min(MEMORY, count + 1);
        int vote = Math.min(MEMORY, lead + (Math.cos(seen.heading() - mean.heading()) < 0 ? -1 : 1));
        return new MeanCuboid(
                new Cuboid(
                        mean.length() + (seen.length() - mean.length()) / more,
                        mean.width() + (seen.width() - mean.width()) / more,
                        mean.height() + (seen.height() - mean.height()) / more,
                        Angles.wrap(mean.heading() + turn(seen) / AXIS_MEMORY + (vote < 0 ? Math.PI : 0))),
                more,
                Math.abs(vote));
    }

    @Override
    public double score(Cuboid seen) {
        return -Math.abs(turn(seen))
                - Math.abs(Math.log(seen.length() / mean.length()))
                - Math.abs(Math.log(seen.width() / mean.width()))
                - Math.abs(Math.log(seen.height() / mean.height()));
    }

    @Override
    public Cuboid value() {
        return mean;
    }

    @Override
    byte[] encode() {
        return Attribute.bytes(mean.length(), mean.width(), mean.height(), mean.heading(), count, lead);
    }

    static MeanCuboid decode(byte[] bytes) {
        double[] numbers = Attribute.numbers(bytes);
        return new MeanCuboid(Cuboid.of(numbers), (int) numbers[4], (int) numbers[5]);
    }
}
