package org.mtt4j.assoc.internal.stack;

import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.tracking.Look;

/**
 * The strays of the last few scans, oldest first. What every scan reads of them lies in flat arrays, since the objects
 * of a large scene do not stay in the cache.
 */
final class Strays {
    /** Frees the contacts of a sensor that has fallen silent while others scan on. */
    private static final int MOST_SCANS_PER_LOOK = 50;

    private static final int USED = Integer.MAX_VALUE;

    private final int axes;

    /** The numbers per stray: its time and last look, then for each axis its place and two variances. */
    private final int width;

    private final Stray[] strays;
    private final String[] sensors;
    private final long[] marks;
    private final int[] looks;
    private final double[] numbers;
    private int size;

    private Strays(int axes, int capacity) {
        this.axes = axes;
        width = 2 + 3 * axes;
        strays = new Stray[capacity];
        sensors = new String[capacity];
        marks = new long[capacity];
        looks = new int[capacity];
        numbers = new double[width * capacity];
    }

    static Strays of(int axes, List<Stray> all) {
        Strays strays = new Strays(axes, all.size());
        all.forEach(strays::add);
        return strays;
    }

    /** A copy of those that are unused and in the window after this scan, with room for its own. */
    Strays after(Look<?> look, int window) {
        Strays next = new Strays(axes, size + look.size());
        Sensor sensor = look.scan().sensor();
        double now = look.scan().time();
        long horizon = look.horizon(MOST_SCANS_PER_LOOK * window);
        for (int i = 0; i < size; i++) {
            if (looks[i] == USED || marks[i] < horizon) {
                continue;
            }
            boolean looked = sensor.name().equals(sensors[i])
                    && (sensor.scans() ? now > numbers[width * i + 1] : look.ticks())
                    && (sensor.seesEverywhere()
                            || sensor.detectionProbability(strays[i].prior().mean()) > 0);
            // Each tick has one vote, so the further looks of a fast sensor beside a slow one do not count.
            int count =
                    looked && !(sensor.scans() && looks[i] >= (look.mark(0) >> 32) - tick(i)) ? looks[i] + 1 : looks[i];
            if (count < window) {
                int at = next.size++;
                next.strays[at] = strays[i];
                next.sensors[at] = sensors[i];
                next.marks[at] = marks[i];
                next.looks[at] = count;
                System.arraycopy(numbers, width * i, next.numbers, width * at, width);
                next.numbers[width * at + 1] = looked ? now : numbers[width * i + 1];
            }
        }
        return next;
    }

    /** Returns its index. */
    int add(Stray stray) {
        strays[size] = stray;
        sensors[size] = stray.sensor();
        marks[size] = stray.contact().mark();
        looks[size] = stray.looks();
        numbers[width * size] = stray.time();
        numbers[width * size + 1] = stray.lastLook();
        for (int axis = 0; axis < axes; axis++) {
            numbers[start(size, axis)] = stray.prior().mean(axis);
            numbers[start(size, axis) + 1] = stray.prior().covariance(axis, axis);
            numbers[start(size, axis) + 2] = stray.prior().covariance(axes + axis, axes + axis);
        }
        return size++;
    }

    private int start(int i, int axis) {
        return width * i + 2 + 3 * axis;
    }

    int size() {
        return size;
    }

    Stray get(int i) {
        Stray first = strays[i];
        return new Stray(
                first.contact(),
                first.time(),
                first.prior(),
                first.birthScore(),
                first.sensor(),
                looks[i],
                numbers[width * i + 1]);
    }

    List<Stray> unused() {
        return IntStream.range(0, size)
                .filter(i -> !isUsed(i))
                .mapToObj(this::get)
                .toList();
    }

    /** Takes a stray out of the vote. */
    void use(int i) {
        looks[i] = USED;
    }

    boolean isUsed(int i) {
        return looks[i] == USED;
    }

    double time(int i) {
        return numbers[width * i];
    }

    long tick(int i) {
        return marks[i] >> 32;
    }

    double place(int i, int axis) {
        return numbers[start(i, axis)];
    }

    double variance(int i, int axis) {
        return numbers[start(i, axis) + 1];
    }

    /** The variance of where its target is at this time. */
    double spread(int i, int axis, double now) {
        double dt = now - time(i);
        return variance(i, axis) + dt * dt * numbers[start(i, axis) + 2];
    }
}
