package org.mtt4j.core.measurement;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.Checks;

/**
 * Measures a box in an image. Its four values, and the position of its target, are the centre in pixels and 50 times
 * the logarithms of the height and the width. Larger boxes err and move by more pixels, so the self-tuned tracker takes
 * the noise of the centre as that of a box 100 pixels high, and scales it by each box's height. Immutable.
 *
 * <pre>{@code
 * Scan frame = Scan.of(1, Sensor.of(ImageBox.of(2)), ImageBox.detection(310, 95, 40, 110, 0.93));
 * }</pre>
 */
public final class ImageBox implements MeasurementModel {
    /** One unit of a size is 2 %, which for a usual box is about a pixel. */
    private static final double PER_E_FOLD = 50;

    /** Keeps the logarithm of an empty box finite, in pixels. */
    private static final double LEAST_SIZE = 1e-6;

    private static final double USUAL_HEIGHT = 100;

    private final Position values;

    private ImageBox(Position values) {
        this.values = values;
    }

    /** With this standard deviation on all four values. */
    public static ImageBox of(double sigma) {
        return new ImageBox(Position.of(sigma, sigma, sigma, sigma));
    }

    /** A box by its upper left corner and its size, in pixels. Give a detector's score as its amplitude. */
    public static Detection detection(double left, double top, double width, double height) {
        return Detection.of(
                left + Checks.nonNegative("width", width) / 2,
                top + Checks.nonNegative("height", height) / 2,
                PER_E_FOLD * Math.log(Math.max(LEAST_SIZE, height)),
                PER_E_FOLD * Math.log(Math.max(LEAST_SIZE, width)));
    }

    /** Left, top, width and height in pixels, from a detection's values or the mean of a track's state. */
    public static double[] bounds(double... values) {
        double width = Math.exp(values[3] / PER_E_FOLD);
        double height = Math.exp(values[2] / PER_E_FOLD);
        return new double[] {values[0] - width / 2, values[1] - height / 2, width, height};
    }

    /** The height of a box with this third value, over 100 pixels. */
    public static double scale(double logHeight) {
        return Math.exp(logHeight / PER_E_FOLD) / USUAL_HEIGHT;
    }

    @Override
    public int axes() {
        return values.axes();
    }

    @Override
    public int dimension() {
        return values.dimension();
    }

    @Override
    public double[] measure(double[] state) {
        return values.measure(state);
    }

    @Override
    public DMatrixRMaj noise() {
        return values.noise();
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        return values.jacobian(state);
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj noise) {
        return values.locate(measurement, noise);
    }

    @Override
    public ImageBox withNoise(DMatrixRMaj covariance) {
        return new ImageBox(values.withNoise(covariance));
    }

    /** The same, with a detector's score on any scale. */
    public static Detection detection(double left, double top, double width, double height, double score) {
        return detection(left, top, width, height).withAmplitude(score);
    }

    /** Left, top, width and height of a track's box, in pixels. */
    public static double[] bounds(Track track) {
        return bounds(track.state().mean());
    }
}
