package org.mtt4j.examples.channel;

import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** A multipath channel whose taps may change from symbol to symbol. */
@FunctionalInterface
public interface Channel {
    List<Complex> taps(int time);

    /** The sample at this time, without noise and with silence before the first symbol. */
    default Complex response(IntFunction<Complex> symbols, int time) {
        List<Complex> taps = taps(time);
        Complex sum = Complex.ZERO;
        for (int lag = 0; lag < taps.size() && lag <= time; lag++) {
            sum = sum.add(taps.get(lag).multiply(symbols.apply(time - lag)));
        }
        return sum;
    }

    /** One sample per symbol, in white noise of this power. */
    default List<Complex> send(List<Complex> symbols, double noise, RandomGenerator random) {
        return IntStream.range(0, symbols.size())
                .mapToObj(time -> response(symbols::get, time).add(gaussian(noise, random)))
                .toList();
    }

    /** Scaled to a mean energy of 1 over this many symbols. */
    default Channel levelled(int length) {
        double size = Math.sqrt(IntStream.range(0, length)
                        .boxed()
                        .flatMap(time -> taps(time).stream())
                        .mapToDouble(Channel::power)
                        .sum()
                / length);
        return time -> taps(time).stream().map(tap -> tap.divide(size)).toList();
    }

    static double power(Complex value) {
        return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
    }

    private static Complex gaussian(double power, RandomGenerator random) {
        return new Complex(random.nextGaussian(), random.nextGaussian()).multiply(Math.sqrt(power / 2));
    }

    /** Constant Gaussian taps of unit total energy. */
    static Channel random(int taps, RandomGenerator random) {
        List<Complex> drawn =
                Stream.generate(() -> gaussian(1, random)).limit(taps).toList();
        Channel constant = time -> drawn;
        return constant.levelled(1);
    }

    /**
     * Independent Rayleigh taps with these amplitudes, each a sum of 100 sinusoids (Zheng and Xiao, "Simulation models
     * with correct statistical properties for Rayleigh fading channels"). The Doppler shift is in cycles per symbol.
     */
    static Channel fading(double[] amplitudes, double doppler, int length, RandomGenerator random) {
        int waves = 100;
        Complex[][] taps = new Complex[length][amplitudes.length];
        for (int lag = 0; lag < amplitudes.length; lag++) {
            double theta = random.nextDouble(-Math.PI, Math.PI);
            double phase = random.nextDouble(-Math.PI, Math.PI);
            double[][] sums = new double[length][2];
            for (int n = 1; n <= waves; n++) {
                double psi = random.nextDouble(-Math.PI, Math.PI);
                double rate = 2 * Math.PI * doppler * Math.cos((2 * Math.PI * n - Math.PI + theta) / (4 * waves));
                double re = Math.cos(psi);
                double im = Math.sin(psi);
                for (int time = 0; time < length; time++) {
                    double swing = Math.cos(rate * time + phase);
                    sums[time][0] += re * swing;
                    sums[time][1] += im * swing;
                }
            }
            for (int time = 0; time < length; time++) {
                taps[time][lag] =
                        new Complex(sums[time][0], sums[time][1]).multiply(amplitudes[lag] * Math.sqrt(2.0 / waves));
            }
        }
        return time -> List.of(taps[time]);
    }
}
