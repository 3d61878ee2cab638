package org.mtt4j.doa.spectral;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.internal.Forms;

/** Narrowband weights w on an array, with unit gain toward one direction. Immutable. */
public final class Beamformer {
    private final SensorArray array;
    private final double wavelength;
    private final ComplexMatrix adjoint;

    private Beamformer(SensorArray array, double wavelength, ComplexMatrix adjoint) {
        this.array = array;
        this.wavelength = wavelength;
        this.adjoint = adjoint;
    }

    /** w = a / n. The wavelength is in metres. */
    public static Beamformer delayAndSum(SensorArray array, double wavelength, Direction look) {
        double wavenumber = Angles.TURN / Checks.positive("wavelength", wavelength);
        double[] leads = array.leads(look);
        ComplexMatrix adjoint = new ComplexMatrix(1, leads.length);
        for (int i = 0; i < leads.length; i++) {
            adjoint.set(
                    0,
                    i,
                    Math.cos(wavenumber * leads[i]) / leads.length,
                    -Math.sin(wavenumber * leads[i]) / leads.length);
        }
        return new Beamformer(array, wavelength, adjoint);
    }

    /**
     * w = R⁻¹ a / (aᴴ R⁻¹ a): the least output power at unit gain. It cancels a signal that is slightly off the
     * look direction, unless the covariance is {@link Covariance#loaded loaded}.
     */
    public static Beamformer mvdr(SensorArray array, double wavelength, Direction look, Covariance covariance) {
        Samples.requireChannels(covariance.size(), array);
        ComplexMatrix steering = Samples.steering(array, wavelength, List.of(look));
        ComplexMatrix weights = Forms.inverse(covariance.eigen()).times(steering);
        return new Beamformer(
                array,
                wavelength,
                weights.times(1 / steering.adjoint().times(weights).re[0][0]).adjoint());
    }

    /** A copy of w, as a column. */
    public ZMatrixRMaj weights() {
        return adjoint.adjoint().toEjml();
    }

    /** The beam pattern: the power gain |wᴴ a|² toward a direction. */
    public double gain(Direction direction) {
        return adjoint.times(Samples.steering(array, wavelength, List.of(direction)))
                .squares();
    }

    /** The output power wᴴ R w. */
    public double power(Covariance covariance) {
        Samples.requireChannels(covariance.size(), array);
        ComplexMatrix r = covariance.entries();
        double[] wRe = adjoint.re[0];
        double[] wIm = adjoint.im[0];
        double power = 0;
        // R is Hermitian, so the entries below the diagonal count twice.
        for (int i = 0; i < r.rows; i++) {
            double[] rowRe = r.re[i];
            double[] rowIm = r.im[i];
            double re = 0.5 * rowRe[i] * wRe[i];
            double im = -0.5 * rowRe[i] * wIm[i];
            for (int k = 0; k < i; k++) {
                re += rowRe[k] * wRe[k] + rowIm[k] * wIm[k];
                im += rowIm[k] * wRe[k] - rowRe[k] * wIm[k];
            }
            power += 2 * (wRe[i] * re - wIm[i] * im);
        }
        return power;
    }

    /** The output signal wᴴ x, as one channel. */
    public Snapshots apply(Snapshots block) {
        Samples.requireChannels(block.channels(), array);
        ComplexMatrix output = adjoint.times(Samples.matrix(block));
        return Snapshots.complex(block.rate(), output.re, output.im).startingAt(block.start());
    }
}
