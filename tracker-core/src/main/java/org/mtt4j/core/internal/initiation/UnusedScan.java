package org.mtt4j.core.internal.initiation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;

/** One scan as the {@link CourseSearch} reads it. */
final class UnusedScan {
    /** Chosen: no sensor's miss counts for more than if it detected this often. */
    private static final double MOST_DETECTION_PROBABILITY = 0.95;

    final Scan scan;
    final MeasurementModel model;

    /** The number of its sensor. */
    final int sensor;

    /** See {@link Initiators#constraints}. */
    final int constraints;

    final double[] noise;

    /** In the order of their first values, which are the keys. */
    final List<Candidate> detections = new ArrayList<>();

    private final double[] keys;

    /** The largest variance of a first value. */
    private final double widest;

    /** ln P(miss); 0 where a miss says nothing, since targets report themselves or may be out of view. */
    final double logMiss;

    /** A detection that may be a new target's. */
    static final class Candidate {
        final UnusedScan scan;
        final Detection detection;

        /** Its {@link Attribute#IDENTITY}, if it has one. */
        final @Nullable String name;

        /** The covariance of its noise, row by row. */
        final double[] noise;

        /** ln(Pd / λ), where λ is the density of all that is not the one target. */
        final double logOdds;

        /** How much likelier its sensor's earlier scans are if it is a target's, as a logarithm. */
        double persistence;

        /** The courses that it has been followed by. */
        final List<Course> courses = new ArrayList<>(0);

        /** Whether a course of the set that is being tried has it. */
        boolean taken;

        Candidate(UnusedScan scan, Detection detection) {
            Sensor given = scan.scan.sensor();
            this.scan = scan;
            this.detection = detection;
            name = detection.get(Attribute.IDENTITY).orElse(null);
            noise = detection.extraNoise().isPresent() ? given.model(detection).noise().data : scan.noise;
            logOdds = Math.log(
                    given.detectionProbability() / (given.clutterDensity(detection) + given.birthDensity(detection)));
        }

        Hit hit() {
            return new Hit(scan.time(), scan.scan.sensor(), detection);
        }
    }

    UnusedScan(Scan scan, int sensor) {
        this.scan = scan;
        this.sensor = sensor;
        Sensor given = scan.sensor();
        model = given.model();
        constraints = scan.detections().isEmpty() ? 0 : Initiators.constraints(model);
        noise = model.noise().data;
        logMiss = given.scans() && given.seesEverywhere()
                ? Math.log(1 - Math.min(MOST_DETECTION_PROBABILITY, given.detectionProbability()))
                : 0;
        scan.detections().forEach(detection -> detections.add(new Candidate(this, detection)));
        detections.sort(Comparator.comparingDouble(one -> key(one.detection.value(0))));
        keys = detections.stream()
                .mapToDouble(one -> key(one.detection.value(0)))
                .toArray();
        widest = detections.stream().mapToDouble(one -> one.noise[0]).max().orElse(0);
    }

    /** The first value, with an angle brought into one turn. */
    private double key(double value) {
        return model.residual(0, value, 0);
    }

    /**
     * The detections whose first value may lie within this squared distance of an expected one that has this variance.
     */
    List<Candidate> near(double value, double variance, double gate) {
        double reach = Math.sqrt(gate * (variance + widest));
        double middle = key(value);
        return model.isAngle(0) && Math.abs(middle) + reach >= Math.PI
                ? detections
                : detections.subList(below(middle - reach), below(Math.nextUp(middle + reach)));
    }

    private int below(double key) {
        return Numbers.firstWhere(keys.length, at -> keys[at] >= key);
    }

    double time() {
        return scan.time();
    }

    /** Whether it has every target in view, so that its sensor needs no second scan in a round. */
    boolean isWhole() {
        return logMiss < 0;
    }
}
