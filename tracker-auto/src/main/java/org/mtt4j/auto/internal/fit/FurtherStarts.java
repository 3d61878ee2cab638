package org.mtt4j.auto.internal.fit;

import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.auto.internal.lineage.DivisionFit;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;

/**
 * The starts that follow an offline fit, for what its own tracks cannot teach it. Each returns the fit to go on with.
 */
final class FurtherStarts {
    /** Chosen: the rounds of each. */
    private static final int ROUNDS = 3;

    /** Chosen: the detection probability from which gaps are in doubt. */
    private static final double HARDLY_MISSED = 0.99;

    /** Chosen: what a start without gaps must gain per detection, since its further rounds alone gain a little. */
    private static final double CLEAR_GAIN = 0.01;

    /** In periods: longer than one step, and shorter than two. */
    private static final double NO_GAP = 1.5;

    private FurtherStarts() {}

    /**
     * A target that jumps away and back passes for two that hide in turn, or for an outlier, and the wide noise levels
     * then lose their weight. So where there are outliers and targets are hardly ever missed, a start without gaps
     * competes.
     */
    static Candidate withoutGaps(Candidate usual, Scans scans) {
        HardEm em = usual.em();
        SceneParameters model = em.model();
        Source source = scans.source(0);
        if (scans.sources().size() > 1
                || !Division.suits(source.model())
                || source.reports(model)
                || !model.isEstimated(Key.OUTLIERS)
                || model.has(Key.DROP_AFTER)
                || model.get(source.name(), Key.DETECTION_PROBABILITY) < HARDLY_MISSED) {
            return usual;
        }
        SceneParameters start =
                model.without(Key.OUTLIERS, Key.SWITCHING).estimated(Key.DROP_AFTER, NO_GAP * model.period());
        Candidate gapless = new Candidate(
                        scans, () -> new HardEm(scans, start, em.guess(), em.setup.with(FitPlan.OFFLINE_THOROUGH), 1))
                .refined(ROUNDS, true)
                .finished();
        em.rescoring().forEach(Runnable::run);
        return gapless.score() > em.score() + CLEAR_GAIN * scans.count() ? gapless : usual;
    }

    /** Features and divisions are first seen in links that were made without them, and then change those links. */
    static Candidate withLineage(Candidate plain, Scans scans) {
        HardEm em = plain.em();
        SceneParameters start = em.foundTracks()
                ? DivisionFit.started(em.model(), em.partition(), em.setup.family(), false)
                : em.model();
        if (!start.has(Key.DAUGHTERS) && !start.has(Key.FEATURE_LAWS)) {
            return plain;
        }
        Candidate further = new Candidate(
                        scans, () -> new HardEm(scans, start, em.guess(), em.setup.with(FitPlan.OFFLINE), 1))
                .refined(ROUNDS, false)
                .finished();
        boolean idle = further.em().partition().divisions().isEmpty()
                && !start.has(Key.FEATURE_LAWS)
                && !start.isGiven(Key.DIVISION)
                && !start.isGiven(Key.DAUGHTERS);
        // A sample may lack the divisions that the whole scene has.
        return idle && scans.count() < FitPlan.OFFLINE.sample ? plain : further;
    }
}
