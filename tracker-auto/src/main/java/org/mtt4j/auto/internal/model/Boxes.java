package org.mtt4j.auto.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.filters.internal.BoxMotion;

/**
 * A detector's boxes. Their lengths are relative to the box: the model's numbers are those of one that is 100 pixels
 * high. Objects enter a picture at its sides. And a detector's false boxes persist as a target does, so smooth motion
 * alone is no evidence for a weak box: their density is that of a track's own next box, times odds that fall with the
 * score.
 */
final class Boxes implements SensorKind {
    static final Boxes KIND = new Boxes();

    /** Chosen on MOT15, MOT17 and DanceTrack: the factors on the births at the sides of the picture, and elsewhere. */
    private static final double AT_THE_SIDES = 5;

    private static final double ELSEWHERE = 0.02;

    /** Chosen on the same videos: the factors on the deaths there. */
    private static final double LEAVING = 3;

    private static final double STAYING = 0.2;

    /** In its own widths: how near a box at the side is to it. */
    private static final double SIDE = 0.5;

    /** Chosen: the share of a box at the side that counts as cut off. */
    private static final double CUT = 0.3;

    /** Chosen, in the units of a size: the standard deviation of a piece's, which is a factor of about two. */
    private static final double PIECE_SIZE = 30;

    /** Chosen on MOT15, MOT17 and DanceTrack: the frames in which a detector errs alike. */
    private static final double ALIKE_FRAMES = 10;

    /** Chosen: a picture is at least twice as wide as its usual box is high, which counts as 100. */
    private static final double LEAST_VIEW = 200;

    /** Chosen: things on the ground may keep to a band that is so many times lower than that. */
    private static final double BAND = 10;

    /** In pixels: a side that no box reaches. */
    private static final double FAR = 1e9;

    /** Chosen: the frames without a box after which a target has gone. */
    private static final int GONE = 5;

    /** The share of the boxes that may reach past each side, or past the best score. */
    private static final double STRAYS = 0.002;

    /** Chosen on the same sets: the power of a score's odds, and the quantile of the links' density that counts. */
    private static final double STEEPNESS = 8;

    private static final double TYPICAL_LINK = 0.25;

    /** The best score counts as this probability. */
    private static final double BEST = 0.97;

    /**
     * Chosen: weak boxes are doubted if they start chains this many times as often as strong ones, and start at least
     * so many.
     */
    private static final double MORE_STARTS = 3;

    private static final double LEAST_STARTS = 8;

    /**
     * The prior of a box's motion, for x, y, height and width, in periods. Both noises are relative to those of x.
     * The numbers are rounded means of the likeliest ones for the videos of MOT15, MOT17 and DanceTrack. Those of the
     * centre's damping, diffusion and persistence differ widely, and are chosen within their range on the same videos.
     */
    private static final double[] PROCESS_NOISE = {1, 0.45, 0.11, 0.9};

    private static final double[] NOISE = {1, 1, 1.4, 2.8};
    private static final double[] DAMPING = {0.02, 0.02, 0.04, 0.08};
    private static final double[] DIFFUSION = {1.2, 1.2, 1.8, 1.9};
    private static final double[] PERSISTENCE = {80, 80, 45, 33};

    private Boxes() {}

    @Override
    public boolean isMetric() {
        return false;
    }

    @Override
    public double lengthUnit(List<Detection> boxes) {
        return boxes.isEmpty()
                ? 1
                : ImageBox.scale(Numbers.median(
                        boxes.stream().mapToDouble(box -> box.value(2)).toArray()));
    }

    /** One object alone fills little of a picture, and has one size. Another might be anywhere, and half as large. */
    @Override
    public double[] leastView(List<Detection> boxes) {
        double side = LEAST_VIEW * lengthUnit(boxes);
        return new double[] {side, side / BAND, PIECE_SIZE, PIECE_SIZE};
    }

    /** A box has a size to judge its leaps by, which a point has not. */
    @Override
    public double farthestLeap() {
        return LEAST_VIEW / 2;
    }

    /** Chosen on the same videos: a detector's errors last, so the small steps are mostly motion and hide little. */
    @Override
    public double smoothness() {
        return 5;
    }

    /** Sizes change in proportion to the centre. */
    @Override
    public double[] firstRates(int axes, double step, double seconds) {
        return Arrays.stream(PROCESS_NOISE)
                .map(share -> Math.sqrt(share) * step / seconds)
                .toArray();
    }

    @Override
    public double[] firstNoise(int values, double noise) {
        return Numbers.scaled(NOISE, noise);
    }

    @Override
    public SceneParameters firstGuess(SceneParameters model, String sensor, List<Detection> boxes, double period) {
        SceneParameters guess = withSides(model, sensor, boxes);
        return model.isGiven(Key.SCALES)
                ? guess
                : guess.assuming(Key.DAMPING, Numbers.scaled(DAMPING, 1 / period))
                        .assuming(Key.DIFFUSION, Numbers.scaled(DIFFUSION, period))
                        .assuming(Key.PERSISTENCE, Numbers.scaled(PERSISTENCE, period));
    }

    @Override
    public MotionModel motion(SceneParameters model, double[] densities) {
        int axes = densities.length;
        return model.has(Key.PERSISTENCE)
                ? new BoxMotion(
                        densities,
                        model.each(Key.DAMPING, axes),
                        model.each(Key.DIFFUSION, axes),
                        model.each(Key.PERSISTENCE, axes))
                : SensorKind.super.motion(model, densities);
    }

    @Override
    public Function<Detection, Births> births(SceneParameters model, MotionModel motion) {
        if (!model.has(Key.SPEED) || !model.has(Key.SCALES)) {
            return SensorKind.super.births(model, motion);
        }
        double[] speeds = model.each(Key.SPEED, motion.axes());
        return box -> {
            double size = ImageBox.scale(box.value(2));
            return new Births(motion, size * speeds[0], size * speeds[1], speeds[2], speeds[3]);
        };
    }

    @Override
    public MeasurementModel noise(SceneParameters model, Sensor sensor, Detection box, double factor) {
        return Position.of(
                SensorKind.scaledNoise(sensor, box, factor, model.has(Key.SCALES) ? ImageBox.scale(box.value(2)) : 1));
    }

    /**
     * A noisy detector errs alike in several frames, which the filter takes for motion. That is right for predicting
     * the next box. For finding the object, those frames count as one.
     */
    @Override
    public MeasurementModel forSmoothing(MeasurementModel model) {
        DMatrixRMaj noise = model.noise().copy();
        CommonOps_DDRM.scale(ALIKE_FRAMES, noise);
        return model.withNoise(noise);
    }

    /** A piece says only roughly where its object is, and how large. */
    static MeasurementModel pieceNoise(Detection piece) {
        double[] bounds = ImageBox.bounds(piece.values());
        return Position.of(bounds[2] / 2, bounds[3] / 2, PIECE_SIZE, PIECE_SIZE);
    }

    /** The factor on the density of births, given the {@link Key#IMAGE_SIDES}. */
    static double birthFactor(double[] sides, Detection box) {
        if (sides.length == 0) {
            return 1;
        }
        double reach = (0.5 + SIDE) * ImageBox.bounds(box.values())[2];
        return box.value(0) - reach < sides[0] || box.value(0) + reach > sides[1] ? AT_THE_SIDES : ELSEWHERE;
    }

    /** The factor on the rate of death: targets leave where they enter. */
    static double mortality(double[] sides, Detection box) {
        return birthFactor(sides, box) > 1 ? LEAVING : sides[0] == -FAR && sides[1] == FAR ? 1 : STAYING;
    }

    /** The share of a box that another covers, or that the picture's side may have cut off. */
    static double hiddenShare(double[] sides, Node box) {
        return birthFactor(sides, box.detection) > 1 ? Math.max(CUT, box.overlap.cover()) : box.overlap.cover();
    }

    /** The density of persistent false boxes, given the {@link Key#FALSE_BOXES}. */
    static double falseDensity(double[] numbers, Detection box) {
        if (numbers.length == 0 || box.amplitude().isEmpty()) {
            return 0;
        }
        double real = probability(box.amplitude().orElseThrow(), numbers[1], numbers[2]);
        return numbers[0] / Math.pow(ImageBox.scale(box.value(2)), 2) * Math.pow((1 - real) / real, STEEPNESS);
    }

    /** A score on any scale, as a probability. */
    private static double probability(double score, double worst, double best) {
        return Numbers.clamp(BEST * (score - worst) / (best - worst), 1 - BEST, BEST);
    }

    /** Fits the sides of the picture and the false boxes. */
    @Override
    public SceneParameters fitted(SceneParameters start, Source source, List<Partition.Chain> chains) {
        List<Node> nodes = new ArrayList<>();
        DoubleStream.Builder links = DoubleStream.builder();
        for (Partition.Chain chain : chains) {
            for (Node node : chain.nodes()) {
                if (node.layer.slot == source.slot()) {
                    nodes.add(node);
                    if (node.before != null && chain.score() > 0) {
                        links.add(node.step + node.prior.logClutter() + 2 * Math.log(ImageBox.scale(node.place[2])));
                    }
                }
            }
        }
        double typical = Math.exp(Numbers.quantile(links.build().toArray(), TYPICAL_LINK));
        if (!(typical > 0)) {
            return start;
        }
        SceneParameters model = withSides(
                start, source.name(), nodes.stream().map(node -> node.detection).toList());
        model = withoutIdleSides(model, source.name(), chains, nodes);
        double[] scores = nodes.stream()
                .flatMapToDouble(node -> node.detection.amplitude().stream())
                .toArray();
        double worst = Math.min(0, Numbers.quantile(scores, 0));
        double best = Numbers.quantile(scores, 1 - STRAYS);
        boolean doubted =
                best > worst && (model.has(source.name(), Key.FALSE_BOXES) || weakStartMoreChains(nodes, scores));
        return doubted && !source.knowsClutter(model)
                ? model.estimated(source.name(), Key.FALSE_BOXES, typical, worst, best)
                : model;
    }

    /** The model with the sides of the picture, which the outermost boxes straddle. */
    private static SceneParameters withSides(SceneParameters model, String sensor, List<Detection> boxes) {
        return boxes.isEmpty()
                ? model
                : model.estimated(
                        sensor,
                        Key.IMAGE_SIDES,
                        Numbers.quantile(across(boxes, -0.25), STRAYS),
                        Numbers.quantile(across(boxes, 0.25), 1 - STRAYS));
    }

    /** The outermost box always lies at what seems a side. It is one only if some target has come or gone there. */
    private static SceneParameters withoutIdleSides(
            SceneParameters model, String sensor, List<Partition.Chain> chains, List<Node> nodes) {
        int last = nodes.stream().mapToInt(node -> node.layer.index).max().orElse(0);
        List<Detection> ends = chains.stream()
                .filter(Partition.Chain::isTrack)
                .flatMap(chain -> Stream.of(chain.first(), chain.last()))
                .filter(node -> node.before == null ? node.prior.initialShare() < 0.5 : node.layer.index < last - GONE)
                .map(node -> node.detection)
                .toList();
        double[] sides = model.get(sensor, Key.IMAGE_SIDES);
        double[] left = {sides[0], FAR};
        double[] right = {-FAR, sides[1]};
        return model.estimated(
                sensor,
                Key.IMAGE_SIDES,
                ends.stream().anyMatch(box -> birthFactor(left, box) > 1) ? sides[0] : -FAR,
                ends.stream().anyMatch(box -> birthFactor(right, box) > 1) ? sides[1] : FAR);
    }

    /** For each box, the x that lies this many of its widths from its centre. */
    private static double[] across(List<Detection> boxes, double widths) {
        return boxes.stream()
                .mapToDouble(box -> box.value(0) + widths * ImageBox.bounds(box.values())[2])
                .toArray();
    }

    private static boolean weakStartMoreChains(List<Node> nodes, double[] scores) {
        double mean = Numbers.sum(scores) / scores.length;
        double[] boxes = new double[2];
        double[] starts = new double[2];
        for (Node node : nodes) {
            int strong = node.detection.amplitude().orElse(mean) < mean ? 0 : 1;
            boxes[strong]++;
            starts[strong] += node.before == null ? 1 - node.prior.initialShare() : 0;
        }
        return starts[0] >= LEAST_STARTS && starts[0] / boxes[0] > MORE_STARTS * starts[1] / boxes[1];
    }
}
