package org.mtt4j.doa.internal;

import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.complex.Vectors;

/**
 * Evaluates aᴴ C a over a set of directions at some wavelengths. The terms are tabulated once, one array per
 * term with the directions as the inner loop, which the JIT vectorises. Tables past the memory budget are
 * not kept.
 */
public final class QuadraticScan {
    private static final long MOST_TABLE_ENTRIES = 6_000_000;
    private final SensorArray array;
    private final Coarray coarray;
    private final double[] wavenumbers;
    private final double[][] leads;
    private final ConcurrentMap<Integer, double[][]> tables = new ConcurrentHashMap<>();
    private final long tabulated;

    public QuadraticScan(SensorArray array, double[] wavelengths, int directions, IntFunction<Direction> direction) {
        this.array = array;
        coarray = new Coarray(array);
        wavenumbers = Arrays.stream(wavelengths)
                .map(wavelength -> Angles.TURN / Checks.positive("wavelength", wavelength))
                .toArray();
        leads = IntStream.range(0, directions)
                .mapToObj(index -> array.leads(direction.apply(index)))
                .toArray(double[][]::new);
        tabulated = MOST_TABLE_ENTRIES / ((long) coarray.terms() * directions);
    }

    public Coarray coarray() {
        return coarray;
    }

    /** Adds the form with these {@link Coarray#weights} at one wavelength to the value of every direction. */
    public void add(int bin, double[] weights, double[] values) {
        int terms = coarray.terms();
        int count = values.length;
        if (bin >= tabulated) {
            for (int index = 0; index < count; index++) {
                values[index] += at(bin, weights, leads[index]);
            }
            return;
        }
        double[][] table = tables.computeIfAbsent(bin, this::tabulate);
        int term = 0;
        for (; term + 4 <= terms; term += 4) {
            addFour(values, weights, table, term);
        }
        if (term < terms) {
            Vectors.add(values, weights[term], table[term], weights[term + 1], table[term + 1], count);
        }
        double trace = weights[terms];
        for (int index = 0; trace != 0 && index < count; index++) {
            values[index] += trace;
        }
    }

    private static void addFour(double[] values, double[] weights, double[][] table, int term) {
        double a = weights[term];
        double b = weights[term + 1];
        double c = weights[term + 2];
        double d = weights[term + 3];
        double[] p = table[term];
        double[] q = table[term + 1];
        double[] r = table[term + 2];
        double[] s = table[term + 3];
        for (int i = 0; i < values.length; i++) {
            values[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
        }
    }

    public double at(int bin, double[] weights, Direction direction) {
        return at(bin, weights, array.leads(direction));
    }

    /** The form in one direction, given by the sensors' leads. */
    public double at(int bin, double[] weights, double[] directionLeads) {
        double[] terms = new double[coarray.terms()];
        coarray.terms(wavenumbers[bin], directionLeads, terms);
        double sum = weights[terms.length];
        for (int term = 0; term < terms.length; term++) {
            sum += weights[term] * terms[term];
        }
        return sum;
    }

    private double[][] tabulate(int bin) {
        double[][] table = new double[coarray.terms()][leads.length];
        double[] terms = new double[coarray.terms()];
        for (int index = 0; index < leads.length; index++) {
            coarray.terms(wavenumbers[bin], leads[index], terms);
            for (int term = 0; term < terms.length; term++) {
                table[term][index] = terms[term];
            }
        }
        return table;
    }
}
