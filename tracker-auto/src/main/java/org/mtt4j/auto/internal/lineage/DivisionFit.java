package org.mtt4j.auto.internal.lineage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.lineage.DivisionLaw;
import org.mtt4j.assoc.internal.lineage.Student;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.auto.internal.model.DensityMap;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;

/** Fits the rate of division and the daughters' places. */
public final class DivisionFit {
    /** Chosen: the law so far counts as this many divisions. */
    private static final double PRIOR_COUNT = 2;

    /** Chosen: per period, the first rate where only the daughters are given. */
    private static final double USUAL_RATE = 0.01;

    private DivisionFit() {}

    /** A model that has no divisions, with a first law of them and of their features, if the links suggest any. */
    public static SceneParameters started(
            SceneParameters model, Partition partition, FilterFamily family, boolean live) {
        if (model.has(Key.COUNT)
                || (model.has(Key.DIVISION) && (model.has(Key.DAUGHTERS) || model.get(Key.DIVISION) == 0))) {
            return model;
        }
        if (model.has(Key.DAUGHTERS)) {
            return model.estimated(Key.DIVISION, USUAL_RATE);
        }

        boolean expected = family.lineage() || model.isGiven(Key.DIVISION);
        if (!expected && model.sensors().size() > 1) {
            // A large target that one sensor resolves and another does not seems to divide.
            return model;
        }
        return DivisionGuess.of(partition, expected, live)
                .map(guess -> FeatureFit.fitted(
                        with(model, guess.law()), family.features(), partition.chains(), guess.divisions()))
                .orElse(model);
    }

    /**
     * Whether a live model has divisions that nobody asked for, and that newer scans show to be fused targets that
     * part. The supplier links those scans without divisions.
     */
    public static boolean isDisproved(
            SceneParameters model, FilterFamily family, Partition linked, Supplier<Partition> undivided) {
        return !family.lineage()
                && model.isEstimated(Key.DAUGHTERS)
                && model.isEstimated(Key.DIVISION)
                && model.get(Key.DIVISION) > 0
                && DivisionGuess.fusionsExplainDivisions(linked, undivided);
    }

    /** The model after the divisions that the search has made under it. */
    public static SceneParameters refined(SceneParameters model, Partition partition) {
        SceneModel scene = partition.scores().model();
        DivisionLaw law = scene.division();
        if (law.rate() == 0) {
            return model;
        }
        List<Division> divisions = partition.divisions();
        double lived = partition.chains().stream()
                        .filter(Partition.Chain::isTrack)
                        .mapToDouble(
                                chain -> chain.last().time() - chain.first().time())
                        .sum()
                / scene.period();
        List<double[]> ways = divisions.stream()
                .map(one -> one.toMidpoint(scene.flow()).get(0))
                .toList();
        List<Student> midpoint = IntStream.range(0, law.midpoint().size())
                .mapToObj(axis -> law.midpoint()
                        .get(axis)
                        .fittedAboutZero(
                                // The two axes of the plane are alike.
                                ways.stream()
                                        .flatMapToDouble(
                                                way -> Arrays.stream(way, axis < 2 ? 0 : 2, Math.max(2, axis + 1)))
                                        .toArray(),
                                PRIOR_COUNT))
                .toList();
        return with(
                model,
                new DivisionLaw(
                        (divisions.size() + DensityMap.PRIOR_COUNT) / (lived + divisions.size() + 1),
                        law.logApart()
                                .fitted(
                                        divisions.stream()
                                                .mapToDouble(one -> Math.log(one.apart()))
                                                .toArray(),
                                        PRIOR_COUNT),
                        midpoint));
    }

    private static SceneParameters with(SceneParameters model, DivisionLaw law) {
        return model.estimated(Key.DIVISION, law.rate()).estimated(Key.DAUGHTERS, law.numbers());
    }
}
