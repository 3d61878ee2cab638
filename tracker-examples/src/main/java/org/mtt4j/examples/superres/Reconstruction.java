package org.mtt4j.examples.superres;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.filters.RecursiveTls;

/**
 * Twice the resolution from four or more shifted frames. Each frequency of a frame is the sum of four of the scene, so
 * each gives a small linear system (Bose, Kim and Valenzuela, "Recursive implementation of total least squares
 * algorithm for image reconstruction from noisy, undersampled multiframes"). Cost: O(pixels · frames).
 */
public final class Reconstruction {
    /** Shifts closer than this, in pixels, tell nothing apart. */
    private static final double SAME_SHIFT = 0.01;

    private final List<Image.Transform> spectra;
    private final List<Shift> shifts;
    private final int width;
    private final int height;

    /** With the shifts estimated from the frames. */
    public Reconstruction(List<Image> frames) {
        this(
                frames,
                check(frames).stream()
                        .map(frame -> Shift.between(frames.get(0), frame))
                        .toList());
    }

    public Reconstruction(List<Image> frames, List<Shift> shifts) {
        spectra = check(frames).stream().map(Image::transform).toList();
        this.shifts = List.copyOf(shifts);
        width = frames.get(0).width();
        height = frames.get(0).height();
        if (shifts.size() != frames.size()) {
            throw new IllegalArgumentException(
                    "there are " + frames.size() + " frames, but " + shifts.size() + " shifts");
        }
        double[] values =
                Covariance.sample(equations(0, 0, 0).select(0, 1, 2, 3)).eigenvalues();
        if (values[3] < SAME_SHIFT * SAME_SHIFT * values[0]) {
            throw new IllegalArgumentException(
                    "the shifts are equal or lie on one line; at least four frames must differ by fractions of a pixel in both x and y");
        }
    }

    private static List<Image> check(List<Image> frames) {
        if (frames.size() < 4) {
            throw new IllegalArgumentException(
                    "twice the resolution needs at least 4 frames, but there are " + frames.size());
        }
        for (int i = 1; i < frames.size(); i++) {
            if (frames.get(i).width() != frames.get(0).width()
                    || frames.get(i).height() != frames.get(0).height()) {
                throw new IllegalArgumentException("frames must have one size, but frame " + (i + 1) + " is "
                        + frames.get(i).width() + " x " + frames.get(i).height() + " and frame 1 is "
                        + frames.get(0).width() + " x " + frames.get(0).height());
            }
        }
        return frames;
    }

    /**
     * One snapshot per frame: the conjugates of its four coefficients and of its scaled value, so that their covariance
     * is Σ aᴴ a.
     */
    private Snapshots equations(int m, int n, double scale) {
        double[][] re = new double[5][shifts.size()];
        double[][] im = new double[5][shifts.size()];
        for (int i = 0; i < shifts.size(); i++) {
            for (int l = 0; l < 5; l++) {
                Complex entry = l == 4
                        ? spectra.get(i).at(m, n).multiply(scale)
                        : shifts.get(i)
                                .phase(m / (double) width - l % 2, n / (double) height - Math.floorDiv(l, 2))
                                .divide(4);
                re[l][i] = entry.getReal();
                im[l][i] = -entry.getImaginary();
            }
        }
        return Snapshots.complex(1, re, im);
    }

    private Image solve(double scale, Function<Snapshots, ZMatrixRMaj> solver) {
        List<ZMatrixRMaj> solutions = IntStream.range(0, width * height)
                .mapToObj(i -> solver.apply(equations(i % width, i / width, scale)))
                .toList();
        return Image.of(2 * width, 2 * height, (m, n) -> {
            ZMatrixRMaj solution = solutions.get(Math.floorMod(n, height) * width + Math.floorMod(m, width));
            int alias = (m < 0 ? 1 : 0) + (n < 0 ? 2 : 0);
            return new Complex(solution.getReal(alias, 0), solution.getImag(alias, 0)).divide(scale);
        });
    }

    /** Takes the shifts as exact. */
    public Image leastSquares() {
        return solve(1, equations -> {
            ZMatrixRMaj normal = Covariance.sample(equations).matrix();
            ZMatrixRMaj solution = new ZMatrixRMaj(4, 1);
            CommonOps_ZDRM.solve(
                    CommonOps_ZDRM.extract(normal, 0, 4, 0, 4), CommonOps_ZDRM.extract(normal, 0, 4, 4, 5), solution);
            return solution;
        });
    }

    /** Allows for errors of this standard deviation in the shifts, in pixels, and in the pixels' values. */
    public Image totalLeastSquares(double shiftError, double noise) {
        return solve(scale(shiftError, noise), equations -> {
            ZMatrixRMaj vectors = Covariance.sample(equations).eigenvectors(5);
            ZMatrixRMaj solution = new ZMatrixRMaj(4, 1);
            CommonOps_ZDRM.elementDivide(
                    CommonOps_ZDRM.extract(vectors, 0, 4, 4, 5),
                    -vectors.getReal(4, 4),
                    -vectors.getImag(4, 4),
                    solution);
            return solution;
        });
    }

    /** The same, taking in one frame after another. */
    public Image recursiveTotalLeastSquares(double shiftError, double noise) {
        return solve(scale(shiftError, noise), equations -> {
            RecursiveTls estimator = new RecursiveTls(4);
            ZMatrixRMaj row = new ZMatrixRMaj(1, 4);
            for (int i = 0; i < equations.length(); i++) {
                for (int l = 0; l < 4; l++) {
                    row.set(0, l, equations.real(l, i), -equations.imaginary(l, i));
                }
                estimator.add(row, new Complex_F64(equations.real(4, i), -equations.imaginary(4, i)));
            }
            return estimator.estimate();
        });
    }

    /** Gives the values the same error as the coefficients, as total least squares assumes. */
    private double scale(double shiftError, double noise) {
        if (!(shiftError > 0 && noise > 0)) {
            throw new IllegalArgumentException("the shift error and the noise must be positive");
        }
        return Math.PI / 2 * shiftError * Math.sqrt(2.0 / 3) / (Math.sqrt((double) width * height) * noise);
    }
}
