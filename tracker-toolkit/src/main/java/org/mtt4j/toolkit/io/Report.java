package org.mtt4j.toolkit.io;

/** One data row of a detections file, in the file's own terms. */
final class Report {

    /** The 1-based place among the data rows of all inputs. */
    long index;

    double time;
    double amplitude = Double.NaN;
    String timeText = "";
    String scene = "";
    String sensor = "";
    Layout layout;

    /** Empty for a scan that saw nothing. */
    double[] values = {};

    /** Empty if the row does not say where the sensor is. */
    double[] sensorPosition = {};

    Report(Layout layout) {
        this.layout = layout;
    }
}
