package org.mtt4j.assoc.internal.batch;

import java.util.List;
import java.util.function.BiFunction;
import org.mtt4j.assoc.internal.lineage.DivisionLaw;
import org.mtt4j.assoc.internal.lineage.Features;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.TrackInitiator;
import org.mtt4j.core.internal.initiation.Initiators;

/**
 * All that the likelihood of a scene depends on.
 *
 * @param filter the motion of one target
 * @param prior a target's state at its first detection
 * @param sensors by their number
 * @param period the usual seconds between two looks at a target
 * @param survival the chance that a target lasts one period
 * @param longestGap the most seconds between two detections of a track
 * @param bridgesPauses whether a longer gap is allowed if the sensor has hardly looked in it
 * @param gaps the times between a target's reports, where targets report themselves
 * @param shifts whether all targets may be shifted together between two scans
 * @param flow the share of its neighbours' unexpected motion that a target follows
 * @param initiation of tracks from detections that do not start one each
 * @param features the numeric ones that weigh the association
 * @param division how targets divide
 */
public record SceneModel(
        Filter<?> filter,
        BiFunction<MeasurementModel, Detection, Gaussian> prior,
        List<SensorModel> sensors,
        double period,
        double survival,
        double longestGap,
        boolean bridgesPauses,
        ReportGaps gaps,
        boolean shifts,
        double flow,
        Initiation initiation,
        Features features,
        DivisionLaw division) {

    /**
     * What a {@link TrackInitiator} is told.
     *
     * @param motion a usual target's, without the wildest noise levels of a ladder
     */
    public record Initiation(TrackInitiator initiator, MotionModel motion, List<Double> speeds) {
        /** Whether it is the caller's, and so also decides where the detections that fix a position start tracks. */
        public boolean isOwn() {
            return !Initiators.isShipped(initiator);
        }
    }

    /** The prior of a track that starts at this detection. */
    public Gaussian priorAt(Node first) {
        return prior.apply(first.locating(first.prior.model()), first.detection);
    }

    public static final double USUAL_SURVIVAL = 0.99;

    /** Chosen: the log likelihood that each further parameter of a richer model must gain. */
    public static final double PENALTY = 3;

    /** Chosen: the most looks that a track may miss around a pause. */
    private static final int AROUND_PAUSE = 3;

    /** Whether a track may go on from this detection to a later layer. */
    public boolean bridges(Node last, ScanNodes next) {
        return next.time - last.lastLayer.time <= longestGap
                || (bridgesPauses
                        && !last.layer.reports
                        && sensors.size() == 1
                        && MissModel.missedLooks(0, last, next) <= AROUND_PAUSE);
    }

    /** Chosen: in periods, the longest gap that is bridged by default. Reports may be far rarer than usual. */
    public static double usualLongestGap(boolean reports) {
        return reports ? 400 : 150;
    }
}
