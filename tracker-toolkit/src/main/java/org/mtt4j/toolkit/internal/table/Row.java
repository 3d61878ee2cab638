package org.mtt4j.toolkit.internal.table;

import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.internal.KeptCells;
import org.mtt4j.toolkit.internal.numerals.Decimals;

/**
 * One data row of a detections file, in the file's own terms, as a {@link RowFeed} gives it. Immutable outside this
 * package.
 */
public final class Row {
    static final double[] NONE = {};

    /** The 1-based place among the data rows of all inputs. */
    long index;

    double time;
    double amplitude = Double.NaN;
    String timeText = "";
    String scene = "";
    String sensor = "";
    String remark = "";
    boolean skipped;
    Layout layout;
    Attributes attributes = Attributes.NONE;

    /** Empty for a scan that saw nothing. */
    double[] values = NONE;

    /** In metres, or on the globe if the layout is sited; empty if the row does not say where the sensor is. */
    double[] sensorPosition = NONE;

    Row(Layout layout) {
        this.layout = layout;
    }

    /** The same row with other numbers. */
    Row with(double[] newValues, double[] newPosition) {
        Row row = new Row(layout);
        row.index = index;
        row.time = time;
        row.amplitude = amplitude;
        row.timeText = timeText;
        row.scene = scene;
        row.sensor = sensor;
        row.attributes = attributes;
        row.values = newValues;
        row.sensorPosition = newPosition;
        return row;
    }

    /** Has its time written in seconds, unless the results name its unit, which is given. */
    void writeTimeIn(String unit) {
        timeText = layout.timeUnit().equals(unit) ? timeText : Decimals.fixed(time, 9);
    }

    /** Why it gives no detection although it has cells for one; empty otherwise. */
    public String remark() {
        return remark;
    }

    /** Whether it is not even a scan. Only a feed that accounts for every row gives such rows. */
    public boolean isSkipped() {
        return skipped;
    }

    /** In seconds. */
    public double time() {
        return time;
    }

    /** Empty without a scene column. */
    public String scene() {
        return scene;
    }

    /**
     * The measured values in the order of the layout: latitude and longitude, or x and y, first. Empty for a scan that
     * saw nothing.
     */
    public double[] values() {
        return values.clone();
    }

    /** Whether {@link #values} begin with a latitude and a longitude. */
    public boolean isGeographic() {
        return layout.kind() == Layout.Kind.GEOGRAPHIC;
    }

    /** Whether they begin with those, or with x and y. */
    public boolean isPosition() {
        return isGeographic() || layout.kind() == Layout.Kind.CARTESIAN;
    }

    /** Empty without a sensor column. */
    public String sensor() {
        return sensor;
    }

    /** The names of the columns that are only kept. */
    public List<String> keptColumns() {
        String[] cells = attributes.get(KeptCells.ATTRIBUTE).orElse(new String[0]);
        return IntStream.range(0, cells.length / 2).mapToObj(i -> cells[2 * i]).toList();
    }

    /** The 1-based place among the data rows. */
    public long index() {
        return index;
    }

    /** As part of a saved state. For the library's own use. */
    public void write(StateWriter out) {
        layout.write(out);
        out.whole(index)
                .number(time)
                .number(amplitude)
                .text(timeText)
                .text(scene)
                .text(sensor)
                .numbers(values)
                .numbers(sensorPosition)
                .attributes(attributes);
    }

    /** What {@link #write} wrote. */
    public static Row read(StateReader in) {
        Row report = new Row(Layout.read(in));
        report.index = in.whole();
        report.time = in.number();
        report.amplitude = in.number();
        report.timeText = in.text();
        report.scene = in.text();
        report.sensor = in.text();
        report.values = in.numbers();
        report.sensorPosition = in.numbers();
        report.attributes = in.attributes();
        return report;
    }
}
