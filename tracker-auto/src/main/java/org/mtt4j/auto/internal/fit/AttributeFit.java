package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * How far to trust each built-in attribute: a logistic regression that tells a track's own next value from another
 * track's by their scores (Platt, "Probabilistic outputs for support vector machines"). With as many of each, its log
 * odds are the log likelihood ratio.
 */
final class AttributeFit {

    /** Chosen: the most pairs of scores. */
    private static final int MOST_PAIRS = 3000;

    /** Chosen: fewer pairs cannot show that an appearance is of no use. */
    private static final int LEAST_PAIRS = 20;

    /** Chosen: this share of the links is taken to be wrong, which keeps the slope finite. */
    private static final double WRONG = 0.01;

    /** Chosen, without rivals: the log ratio of a usual own value, and the multiple of its shortfall at which that is 0. */
    private static final double OWN_RATIO = 4;

    private static final double SHORTFALLS = 4;

    /** Chosen: the least shortfall that is believed, and that from which an appearance tells nothing. */
    private static final double LEAST_SHORTFALL = 1e-3;

    private static final double USELESS = 0.8;

    private static final int NEWTON_STEPS = 12;

    private AttributeFit() {}

    /** The model with the weights of each attribute that the tracks have. */
    static SceneParameters fitted(SceneParameters start, List<List<Node>> tracks) {
        if (tracks.stream()
                .flatMap(List::stream)
                .allMatch(node -> node.detection.attributes().isEmpty())) {
            return start;
        }
        SceneParameters model = start;
        for (int i = 0; i < FilterFamily.WEIGHTS.size(); i++) {
            double[] weights = weights(Attribute.BUILT_IN.get(i), tracks);
            model = weights.length == 0 ? model : model.estimated(FilterFamily.WEIGHTS.get(i), weights);
        }
        return model;
    }

    private static <T> double[] weights(Attribute<T> attribute, List<List<Node>> tracks) {
        List<List<Node>> having = tracks.stream()
                .filter(track -> track.stream()
                        .anyMatch(node -> node.detection.get(attribute).isPresent()))
                .toList();
        List<List<T>> values = having.stream()
                .map(track -> track.stream()
                        .flatMap(node -> node.detection.get(attribute).stream())
                        .toList())
                .toList();
        // Two tracks of different times may be one target that has returned.
        boolean mayReturn = attribute.equals(Attribute.APPEARANCE);
        if (values.size() < 2) {
            return mayReturn ? fromOwnScatter(attribute, values) : new double[2 * values.size()];
        }
        // Seeded, so that every run draws the same rivals.
        RandomGenerator random = new SplittableRandom(1);
        int longest = Math.max(2, MOST_PAIRS / values.size());
        List<double[]> pairs = new ArrayList<>();
        for (int track = 0; track < values.size(); track++) {
            List<T> own = values.get(track);
            Attribute.Summary<T> summary = attribute.summary(own.get(0));
            for (T next : own.subList(1, Math.min(own.size(), longest))) {
                int other = (track + random.nextInt(1, values.size())) % values.size();
                List<T> rival = values.get(other);
                T theirs = rival.get(random.nextInt(rival.size()));
                if (!mayReturn || overlap(having.get(track), having.get(other))) {
                    pairs.add(new double[] {summary.score(next), summary.score(theirs)});
                }
                summary = summary.with(next);
            }
        }
        return mayReturn && pairs.size() < LEAST_PAIRS ? fromOwnScatter(attribute, values) : regression(pairs);
    }

    /**
     * Where no two targets were in view together, only a track's own scatter is known. A value is then taken for
     * another target's if its score falls short of 1 by several times as much as usual.
     */
    private static <T> double[] fromOwnScatter(Attribute<T> attribute, List<List<T>> tracks) {
        DoubleStream.Builder shortfalls = DoubleStream.builder();
        for (List<T> own : tracks) {
            Attribute.Summary<T> summary = attribute.summary(own.get(0));
            for (T next : own.subList(1, Math.min(own.size(), MOST_PAIRS / tracks.size() + 1))) {
                shortfalls.add(1 - summary.score(next));
                summary = summary.with(next);
            }
        }
        double[] all = shortfalls.build().toArray();
        if (all.length < LEAST_PAIRS) {
            return new double[0];
        }
        double usual = Math.max(LEAST_SHORTFALL, Numbers.median(all));
        double border = Math.min(SHORTFALLS * usual, (1 + usual) / 2);
        double slope = OWN_RATIO / (border - usual);
        return usual < USELESS ? new double[] {slope, slope * (border - 1)} : new double[2];
    }

    private static boolean overlap(List<Node> one, List<Node> other) {
        return one.get(0).time() <= other.get(other.size() - 1).time()
                && other.get(0).time() <= one.get(one.size() - 1).time();
    }

    /**
     * Newton's method on the slope and the offset, for pairs of an own score and a rival's; zeros if they are alike.
     */
    private static double[] regression(List<double[]> pairs) {
        double slope = 0;
        double offset = 0;
        double gain = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] sums = new double[5];
            gain = 0;
            for (double[] pair : pairs) {
                for (int rival = 0; rival < 2; rival++) {
                    double x = pair[rival];
                    double target = rival == 0 ? 1 - WRONG : WRONG;
                    double odds = slope * x + offset;
                    double p = Numbers.logistic(odds);
                    Matrices.addScaled(sums, 1, new double[] {
                        (target - p) * x, target - p, p * (1 - p) * x * x, p * (1 - p) * x, p * (1 - p)
                    });
                    gain += target * odds - Numbers.softplus(odds) + Math.log(2);
                }
            }
            double determinant = sums[2] * sums[4] - sums[3] * sums[3];
            if (!(determinant > 1e-9 * sums[2] * sums[4])) {
                break;
            }
            slope += (sums[4] * sums[0] - sums[3] * sums[1]) / determinant;
            offset += (sums[2] * sums[1] - sums[3] * sums[0]) / determinant;
        }
        return gain > 2 * SceneModel.PENALTY && slope > 0 ? new double[] {slope, offset} : new double[2];
    }
}
