package org.mtt4j.doa.cyclic;

import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** The sources that the cyclic tracker holds, in a fixed order. Never changed once made. */
final class Lock {
    static final Lock NONE = new Lock(
            new long[0],
            new double[0],
            new double[0],
            new double[0],
            new ComplexMatrix(0, 1),
            new ComplexMatrix(0, 1),
            0);
    final long[] ids;
    final double[] bearings;
    final double[] rates;
    final double[] variances;

    /** Each source's complex weight in the first row of the correlation. */
    final ComplexMatrix weights;

    /** That row in the last block, as a column. */
    final ComplexMatrix row;

    /** The weight of the blocks in a row that were silent or did not fit the model. */
    final int misfits;

    Lock(
            long[] ids,
            double[] bearings,
            double[] rates,
            double[] variances,
            ComplexMatrix weights,
            ComplexMatrix row,
            int misfits) {
        this.ids = ids;
        this.bearings = bearings;
        this.rates = rates;
        this.variances = variances;
        this.weights = weights;
        this.row = row;
        this.misfits = misfits;
    }

    double[] predicted(double dt) {
        double[] ahead = bearings.clone();
        Matrices.addScaled(ahead, dt, rates);
        return ahead;
    }

    Lock coasted(double dt) {
        return new Lock(
                ids,
                predicted(dt),
                rates,
                Arrays.stream(variances).map(variance -> 2 * variance).toArray(),
                weights,
                row,
                misfits + 1);
    }

    void write(StateWriter out) {
        out.wholes(ids).numbers(bearings).numbers(rates).numbers(variances);
        for (ComplexMatrix column : List.of(weights, row)) {
            out.numbers(Arrays.stream(column.re).mapToDouble(entry -> entry[0]).toArray())
                    .numbers(Arrays.stream(column.im)
                            .mapToDouble(entry -> entry[0])
                            .toArray());
        }
        out.count(misfits);
    }

    static Lock read(StateReader in) {
        return new Lock(in.wholes(), in.numbers(), in.numbers(), in.numbers(), column(in), column(in), in.count());
    }

    private static ComplexMatrix column(StateReader in) {
        double[] re = in.numbers();
        double[] im = in.numbers();
        ComplexMatrix column = new ComplexMatrix(re.length, 1);
        for (int i = 0; i < re.length; i++) {
            column.set(i, 0, re[i], im[i]);
        }
        return column;
    }
}
