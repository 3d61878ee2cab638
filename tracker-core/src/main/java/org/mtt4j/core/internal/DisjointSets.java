package org.mtt4j.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Union-find with path halving. A set is named by its least member. */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int size) {
        parent = new int[size];
        Arrays.setAll(parent, i -> i);
    }

    public int find(int member) {
        while (parent[member] != member) {
            parent[member] = parent[parent[member]];
            member = parent[member];
        }
        return member;
    }

    public void join(int first, int second) {
        int a = find(first);
        int b = find(second);
        parent[Math.max(a, b)] = Math.min(a, b);
    }

    /** The items, one per member, set by set in the order of their first members. */
    public <T> List<List<T>> group(List<T> items) {
        List<List<T>> groups = new ArrayList<>();
        int[] place = new int[items.size()];
        for (int i = 0; i < place.length; i++) {
            if (find(i) == i) {
                place[i] = groups.size();
                groups.add(new ArrayList<>(2));
            }
            groups.get(place[find(i)]).add(items.get(i));
        }
        return groups;
    }

    /** Groups the items that are linked by a chain of common keys. */
    public static <T> List<List<T>> linked(List<T> items, Function<T, long[]> keys) {
        if (items.size() == 1) {
            return List.of(items);
        }
        List<long[]> all = items.stream().map(keys).toList();
        DisjointSets sets = new DisjointSets(items.size());
        // An open-addressed table from a key to 1 + its first item, at most half full.
        int mask = 4
                        * Integer.highestOneBit(
                                1 + all.stream().mapToInt(own -> own.length).sum())
                - 1;
        long[] held = new long[mask + 1];
        int[] holders = new int[mask + 1];
        for (int i = 0; i < items.size(); i++) {
            for (long key : all.get(i)) {
                int at = (int) Numbers.mix(key) & mask;
                while (holders[at] != 0 && held[at] != key) {
                    at = (at + 1) & mask;
                }
                if (holders[at] == 0) {
                    held[at] = key;
                    holders[at] = i + 1;
                } else {
                    sets.join(holders[at] - 1, i);
                }
            }
        }
        return sets.group(items);
    }
}
