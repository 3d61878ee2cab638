package org.mtt4j.assoc.internal.lineage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mtt4j.core.internal.Checks;

/**
 * How often targets divide, and where the two daughters appear: their midpoint lies about the mother's last place, and
 * they lie apart in an even direction.
 *
 * @param rate per period; 0 if none divides
 * @param logApart of the natural logarithm of their distance
 * @param midpoint for each of two or three axes, of the way from the mother to their midpoint
 *
 */
public record DivisionLaw(double rate, Student logApart, List<Student> midpoint) {
    public static final DivisionLaw NONE = new DivisionLaw(0, new Student(0, 1), List.of());

    /** From a rate, and the {@link #numbers} if there are any. */
    public static DivisionLaw of(double rate, double[] numbers, int axes) {
        if (rate == 0 || numbers.length == 0) {
            return NONE;
        }
        Checks.dimension(
                "daughters, with a distance, its spread and a value for each axis,",
                numbers.length,
                2 + (numbers.length == 4 ? 2 : axes));
        return new DivisionLaw(
                rate,
                new Student(Math.log(numbers[0]), numbers[1]),
                Arrays.stream(numbers, 2, numbers.length)
                        .mapToObj(scale -> new Student(0, scale))
                        .toList());
    }

    /** The daughters' usual distance, the scale of its logarithm, and the midpoint's scales. */
    public double[] numbers() {
        return DoubleStream.concat(
                        DoubleStream.of(Math.exp(logApart.centre()), logApart.scale()),
                        midpoint.stream().mapToDouble(Student::scale))
                .toArray();
    }

    /** The spread of the daughters' midpoint, as a share of their distance. It is small for two halves of one. */
    public double offCentre() {
        return midpoint.get(0).scale() / Math.exp(logApart.centre());
    }

    /** The density of the way from one daughter to the other, in either order, if it is this long. */
    public double densityApart(double apart) {
        double halfSphere = midpoint.size() == 2 ? Math.PI * apart : 2 * Math.PI * apart * apart;
        return logApart.density(Math.log(apart)) / (apart * halfSphere);
    }

    /** With the first axis's spread on three. */
    public DivisionLaw inSpace() {
        return new DivisionLaw(rate, logApart, Collections.nCopies(3, midpoint.get(0)));
    }
}
