package org.mtt4j.doa.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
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
    private volatile @Nullable DelayScan delays;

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

    /** Whether a scan of so many wavelengths and directions keeps all its tables. */
    public static boolean fitsInTables(SensorArray array, int wavelengths, int directions) {
        return (long) new Coarray(array).terms() * wavelengths * directions <= MOST_TABLE_ENTRIES;
    }

    public Coarray coarray() {
        return coarray;
    }

    /** Fills in the form with these {@link Coarray#weights} at one wavelength, for every direction. */
    public void evaluate(int bin, double[] weights, double[] values) {
        if (bin >= tabulated) {
            for (int index = 0; index < values.length; index++) {
                values[index] = at(bin, weights, leads[index]);
            }
            return;
        }
        Arrays.fill(values, weights[coarray.terms()]);
        Vectors.addRows(values, weights, tables.computeIfAbsent(bin, this::tabulate));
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

    /**
     * The sum over all wavelengths of the forms with these {@link Coarray#weightsOfAll weights}; empty if one
     * wavelength after another is cheaper.
     */
    public Optional<double[]> sum(double[][] weights) {
        long points = DelayScan.points(array.aperture(), wavenumbers);
        if (points > wavenumbers.length || points * coarray.terms() / 2 * leads.length > MOST_TABLE_ENTRIES) {
            return Optional.empty();
        }
        DelayScan ready = delays;
        if (ready == null) {
            ready = new DelayScan(coarray, array.aperture(), wavenumbers, leads);
            delays = ready;
        }
        double[] values = new double[leads.length];
        Arrays.fill(values, Numbers.sum(weights[coarray.terms()]));
        ready.add(weights, values);
        return Optional.of(values);
    }

    /** Fills in one wavelength's weights out of those of all. */
    public static double[] column(double[][] weights, int bin, double[] column) {
        for (int term = 0; term < column.length; term++) {
            column[term] = weights[term][bin];
        }
        return column;
    }
}
