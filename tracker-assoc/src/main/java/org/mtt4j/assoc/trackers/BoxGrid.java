package org.mtt4j.assoc.trackers;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * A changing set of boxes in the plane, found by overlap. Each box lies in one cell of the hash grid whose
 * cells are just larger than it, so boxes of any size and place cost O(1) to add and remove.
 */
final class BoxGrid<T> {

    /** A closed box. */
    record Box(double left, double bottom, double right, double top) {
        Box union(Box other) {
            return new Box(
                    Math.min(left, other.left),
                    Math.min(bottom, other.bottom),
                    Math.max(right, other.right),
                    Math.max(top, other.top));
        }

        boolean overlaps(Box other) {
            return left <= other.right && other.left <= right && bottom <= other.top && other.bottom <= top;
        }
    }

    private record Cell(int level, long x, long y) {}

    private final Map<Cell, Map<T, Box>> cells = new HashMap<>();
    private final Map<T, Box> boxes = new HashMap<>();
    private final Map<Integer, Integer> levels = new HashMap<>();

    void put(T key, Box box) {
        remove(key);
        Cell cell = cellOf(box);
        boxes.put(key, box);
        cells.computeIfAbsent(cell, unused -> new HashMap<>(4)).put(key, box);
        levels.merge(cell.level(), 1, Integer::sum);
    }

    void remove(T key) {
        Box box = boxes.remove(key);
        if (box == null) {
            return;
        }
        Cell cell = cellOf(box);
        cells.computeIfPresent(cell, (unused, members) -> {
            members.remove(key);
            return members.isEmpty() ? null : members;
        });
        levels.computeIfPresent(cell.level(), (unused, count) -> count == 1 ? null : count - 1);
    }

    /** Adds the keys of all boxes that overlap the query. */
    void find(Box query, Collection<T> found) {
        for (int level : levels.keySet()) {
            long left = index(query.left(), level) - 1;
            long right = index(query.right(), level);
            long bottom = index(query.bottom(), level) - 1;
            long top = index(query.top(), level);
            if ((right - left + 1.0) * (top - bottom + 1.0) > boxes.size()) {
                collect(boxes, query, found);
                return;
            }
            for (long x = left; x <= right; x++) {
                for (long y = bottom; y <= top; y++) {
                    Map<T, Box> members = cells.get(new Cell(level, x, y));
                    if (members != null) {
                        collect(members, query, found);
                    }
                }
            }
        }
    }

    private static <T> void collect(Map<T, Box> members, Box query, Collection<T> found) {
        members.forEach((key, box) -> {
            if (box.overlaps(query)) {
                found.add(key);
            }
        });
    }

    private static Cell cellOf(Box box) {
        // Sizes a factor 4 apart: fewer levels to visit, at the price of a few more boxes per cell.
        int level = (Math.getExponent(Math.max(box.right() - box.left(), box.top() - box.bottom())) + 1) | 1;
        return new Cell(level, index(box.left(), level), index(box.bottom(), level));
    }

    private static long index(double coordinate, int level) {
        return (long) Math.floor(Math.max(-1e18, Math.min(1e18, Math.scalb(coordinate, -level))));
    }
}
