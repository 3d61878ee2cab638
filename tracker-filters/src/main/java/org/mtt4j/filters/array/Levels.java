package org.mtt4j.filters.array;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.Vectors;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * Running estimates of the noise power and of a source's power, per sensor.
 *
 * @param noise the mean so far
 * @param noiseCount the snapshots behind it
 * @param source the mean so far
 * @param sourceCount the beams behind it
 */
record Levels(double noise, double noiseCount, double source, double sourceCount) {
    static final Levels NONE = new Levels(0, 0, 0, 0);
    private static final double MEMORY = 100;

    /**
     * Takes out the strongest beam again and again. Those up to the last that stands out are sources, and the rest is
     * noise.
     */
    Levels after(Evidence evidence, SourceGrid grid) {
        int sensors = grid.sensors;
        int most = sensors / 2;
        ComplexMatrix rest = evidence.samples().copy();
        ComplexMatrix beams = grid.steering().adjoint();
        List<ComplexMatrix> taken = new ArrayList<>();
        double[] energy = new double[most + 1];
        int found = 0;
        double chance = Math.pow(1 + Math.sqrt((Math.log(sensors) + 1) / evidence.snapshots()), 2);
        energy[0] = rest.squares();
        for (int k = 1; k <= most && energy[k - 1] > 0; k++) {
            ComplexMatrix outputs = beams.times(rest);
            ComplexMatrix unit = grid.steering()
                    .selectColumns(Numbers.argMax(IntStream.range(0, grid.size)
                            .mapToDouble(i -> Vectors.squares(outputs.re[i], outputs.im[i], outputs.columns))
                            .toArray()));
            for (ComplexMatrix earlier : taken) {
                unit.add(-1, 0, earlier.times(earlier.adjoint().times(unit)));
            }
            unit = unit.times(1 / Math.sqrt(unit.squares() + Double.MIN_NORMAL));
            taken.add(unit);
            rest.add(-1, 0, unit.times(unit.adjoint().times(rest)));
            energy[k] = rest.squares();
            found = energy[k - 1] - energy[k] > chance * energy[k] / (sensors - k) ? k : found;
        }
        double newNoise = energy[found] / (sensors - found) / evidence.snapshots();
        double noiseTotal = Math.min(MEMORY, noiseCount + evidence.snapshots());
        double sourceTotal = Math.min(MEMORY, sourceCount + found);
        return new Levels(
                noise + (newNoise - noise) * evidence.snapshots() / noiseTotal,
                noiseTotal,
                found == 0
                        ? source
                        : source
                                + ((energy[0] - energy[found]) / evidence.snapshots() / sensors - found * source)
                                        / sourceTotal,
                sourceTotal);
    }

    void write(StateWriter out) {
        out.number(noise).number(noiseCount).number(source).number(sourceCount);
    }

    static Levels read(StateReader in) {
        return new Levels(in.number(), in.number(), in.number(), in.number());
    }
}
