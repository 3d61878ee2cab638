package org.mtt4j.core.internal;

import java.util.Arrays;

/** A binary heap of integers by real keys, without boxing. */
public final class MinHeap {
    private double[] keys = new double[16];
    private int[] values = new int[16];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    public void add(double key, int value) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        int at = size++;
        while (at > 0 && keys[(at - 1) / 2] > key) {
            keys[at] = keys[(at - 1) / 2];
            values[at] = values[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        keys[at] = key;
        values[at] = value;
    }

    /** Removes and returns the value with the least key. */
    public int poll() {
        int least = values[0];
        int at = 0;
        double key = keys[--size];
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= key) {
                break;
            }
            keys[at] = keys[child];
            values[at] = values[child];
            at = child;
        }
        keys[at] = key;
        values[at] = values[size];
        return least;
    }

    public double leastKey() {
        return keys[0];
    }

    public int size() {
        return size;
    }
}
