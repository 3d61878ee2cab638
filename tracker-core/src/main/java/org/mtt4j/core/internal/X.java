package org.mtt4j.core.internal;

public final class X {
    static final java.util.Map<String,Double> M = new java.util.concurrent.ConcurrentHashMap<>();
    public static double d(String k, double v) { return M.computeIfAbsent(k, u -> Double.parseDouble(System.getProperty(k, "" + v))); }
}
