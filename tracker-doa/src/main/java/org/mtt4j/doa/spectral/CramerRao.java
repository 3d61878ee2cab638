package org.mtt4j.doa.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * The least covariance that an unbiased estimate of the bearings can have, in rad², with elevations known
 * and white noise (Stoica and Nehorai, "Performance study of conditional and unconditional
 * direction-of-arrival estimation"). Sources that the array cannot tell apart have none, and give an {@link
 * IllegalArgumentException}.
 */
public final class CramerRao {
    /** The share of a parameter's information that must be its own. Less is lost in the rounding of the slopes. */
    private static final double LEAST_PIVOT = 1e-13;

    private CramerRao() {}

    /** For Gaussian sources of unknown covariance. The wavelength is in metres; the noise power is per sensor. */
    public static DMatrixRMaj stochastic(
            SensorArray array,
            double wavelength,
            List<Direction> sources,
            ZMatrixRMaj sourceCovariance,
            double noisePower,
            int snapshots) {
        ComplexMatrix weighted = Samples.steering(array, wavelength, sources).times(ComplexMatrix.of(sourceCovariance));
        ComplexMatrix covariance = weighted.times(
                        Samples.steering(array, wavelength, sources).adjoint())
                .addToDiagonal(noisePower);
        // P Aᴴ R⁻¹ A P takes the place of P.
        return deterministic(
                array,
                wavelength,
                sources,
                weighted.adjoint().times(covariance.solve(weighted)).toEjml(),
                noisePower,
                snapshots);
    }

    /**
     * For unknown fixed waveforms with this sample covariance P: σ² / (2 N) · Re[(Dᴴ Π D) ⊙ Pᵀ]⁻¹, with Π the
     * projector off the steering vectors and D their derivatives.
     */
    public static DMatrixRMaj deterministic(
            SensorArray array,
            double wavelength,
            List<Direction> sources,
            ZMatrixRMaj sourceCovariance,
            double noisePower,
            int snapshots) {
        int count = Samples.requireResolvable(sources.size(), array.size());
        Checks.dimension("source covariance", sourceCovariance.numRows, count);
        ComplexMatrix steering = Samples.steering(array, wavelength, sources);
        ComplexMatrix slopes = new ComplexMatrix(array.size(), count);
        ComplexMatrix power = ComplexMatrix.of(sourceCovariance);
        for (int k = 0; k < count; k++) {
            Direction source = sources.get(k);
            double[] turned = array.leads(Direction.ofBearing(source.bearing() + Math.PI / 2));
            for (int i = 0; i < array.size(); i++) {
                slopes.set(
                        i,
                        k,
                        steering.get(i, k)
                                .multiply(new Complex(
                                        0, Angles.TURN / wavelength * Math.cos(source.elevation()) * turned[i])));
            }
        }
        ComplexMatrix curvature =
                slopes.adjoint().times(slopes.copy().add(-1, 0, steering.times(steering.leastSquares(slopes))));
        double[] information = new double[count * count];
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < count; k++) {
                information[i * count + k] = 2.0
                        * Checks.atLeast("number of snapshots", snapshots, 1)
                        / Checks.positive("noise power", noisePower)
                        * curvature.get(i, k).multiply(power.get(k, i)).getReal();
            }
        }
        return inverse(information, count);
    }

    private static DMatrixRMaj inverse(double[] information, int count) {
        double[] lower = Matrices.cholesky(information, count);
        for (int i = 0; i < count * count; i += count + 1) {
            if (!(lower[i] * lower[i] > LEAST_PIVOT * information[i])) {
                throw new IllegalArgumentException(
                        "the array cannot tell these directions apart, so there is no bound");
            }
        }
        return DMatrixRMaj.wrap(count, count, Matrices.divide(CommonOps_DDRM.identity(count).data, lower, count));
    }

    /**
     * The bound on the covariance of the bearings, in rad², of sources that are known to be uncorrelated. Unlike the
     * others it holds for more sources than sensors, as on a sparse line (Liu and Vaidyanathan, "Cramér-Rao bounds for
     * coprime and other sparse arrays, which find more sources than sensors"). Each direction has its source's power.
     */
    public static DMatrixRMaj uncorrelated(
            SensorArray array, double wavelength, List<Direction> sources, double noisePower, int snapshots) {
        Function<Direction, ComplexMatrix> own =
                source -> Samples.steering(array, wavelength, List.of(source)).gram();
        ComplexMatrix covariance =
                new ComplexMatrix(array.size(), array.size()).addToDiagonal(Checks.positive("noise power", noisePower));
        List<ComplexMatrix> slopes = new ArrayList<>();
        double step = 1e-6;
        for (Direction source : sources) {
            covariance.add(source.power(), 0, own.apply(source));
            slopes.add(own.apply(new Direction(source.bearing() + step, source.elevation(), 1))
                    .add(-1, 0, own.apply(new Direction(source.bearing() - step, source.elevation(), 1)))
                    .times(source.power() / (2 * step)));
        }
        sources.forEach(source -> slopes.add(own.apply(source)));
        slopes.add(ComplexMatrix.identity(array.size()));
        slopes.replaceAll(covariance::solve);
        // Slepian and Bangs: Jᵢⱼ = T tr(R⁻¹ ∂ᵢR R⁻¹ ∂ⱼR)
        DMatrixRMaj information = new DMatrixRMaj(slopes.size(), slopes.size());
        Arrays.setAll(
                information.data,
                i -> Checks.atLeast("number of snapshots", snapshots, 1)
                        * slopes.get(i / slopes.size())
                                .times(slopes.get(i % slopes.size()))
                                .trace());
        return CommonOps_DDRM.extract(inverse(information.data, slopes.size()), 0, sources.size(), 0, sources.size());
    }
}
