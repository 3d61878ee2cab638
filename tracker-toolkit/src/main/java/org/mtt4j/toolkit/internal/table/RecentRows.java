package org.mtt4j.toolkit.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Remembers the latest rows of a table by a hash of 64 bits, to tell those that come again. */
final class RecentRows {
    /** At least so many are remembered, and at most twice as many. */
    private static final int MEMORY = 50_000;

    /** Those of the hash of Fowler, Noll and Vo. */
    private static final long BASIS = 0xcbf29ce484222325L;

    private static final long PRIME = 0x100000001b3L;

    private Set<Long> older = Set.of();
    private Set<Long> newer = new HashSet<>();

    /** Returns whether the row is new. */
    boolean add(List<String> cells) {
        long hash = BASIS;
        for (String cell : cells) {
            for (int i = 0; i < cell.length(); i++) {
                hash = (hash ^ cell.charAt(i)) * PRIME;
            }
            hash = (hash ^ '\n') * PRIME;
        }
        if (newer.size() == MEMORY) {
            older = newer;
            newer = new HashSet<>();
        }
        return !older.contains(hash) && newer.add(hash);
    }
}
