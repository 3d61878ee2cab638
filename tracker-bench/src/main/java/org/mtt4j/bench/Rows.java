package org.mtt4j.bench;

/** Takes one result, in microseconds. */
interface Rows {
    void add(String name, double ours, String baseline, double theirs);
}
