package org.mtt4j.examples.plot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lines and points on two axes, saved as SVG. */
public final class Plot {
    private static final String[] COLOURS = {
        "#1f77b4", "#d62728", "#2ca02c", "#9467bd", "#ff7f0e", "#17becf", "#8c564b", "#e377c2"
    };
    private static final int WIDTH = 760;
    private static final int HEIGHT = 480;
    private static final int LEFT = 70;
    private static final int RIGHT = 570;
    private static final int TOP = 40;
    private static final int BOTTOM = 425;

    private record Series(String name, List<double[]> points, boolean joined, boolean faint) {}

    private final String title;
    private final String horizontal;
    private final String vertical;
    private final List<Series> series = new ArrayList<>();
    private boolean logarithmic;

    /** Takes the title and the names of the axes. */
    public Plot(String title, String horizontal, String vertical) {
        this.title = title;
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    /** Makes the vertical axis logarithmic. */
    public Plot logarithmic() {
        logarithmic = true;
        return this;
    }

    /** A line through points [x, y]. Series of one name share a colour. */
    public Plot line(String name, List<double[]> points) {
        series.add(new Series(name, points, true, false));
        return this;
    }

    public Plot line(String name, double[] x, double[] y) {
        return line(
                name,
                IntStream.range(0, x.length)
                        .mapToObj(i -> new double[] {x[i], y[i]})
                        .toList());
    }

    public Plot dots(String name, List<double[]> points) {
        series.add(new Series(name, points, false, false));
        return this;
    }

    /** Small grey dots, as for detections. */
    public Plot background(String name, List<double[]> points) {
        series.add(new Series(name, points, false, true));
        return this;
    }

    /** Writes {@code target/experiments/NAME.svg} and returns its path. */
    public Path save(String name) {
        Path path = Path.of("target", "experiments", name + ".svg");
        try {
            Files.createDirectories(path.toAbsolutePath().getParent());
            return Files.writeString(path, svg());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private double value(double[] point, int axis) {
        return axis == 1 && logarithmic ? Math.log10(point[1]) : point[axis];
    }

    private double[] range(int axis) {
        DoubleSummaryStatistics all = series.stream()
                .flatMap(one -> one.points().stream())
                .mapToDouble(point -> value(point, axis))
                .filter(Double::isFinite)
                .summaryStatistics();
        double margin = all.getMax() > all.getMin() ? 0.04 * (all.getMax() - all.getMin()) : 1;
        return all.getCount() == 0 ? new double[] {0, 1} : new double[] {all.getMin() - margin, all.getMax() + margin};
    }

    private static double pixel(double value, double[] range, int from, int to) {
        return from + (to - from) * (value - range[0]) / (range[1] - range[0]);
    }

    private String svg() {
        double[] x = range(0);
        double[] y = range(1);
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'><rect width='100%%' height='100%%' fill='white'/>%n",
                WIDTH, HEIGHT));
        for (double tick : ticks(x, false)) {
            svg.append(format("<path d='M%.1f %dV%d' stroke='#eee'/>", pixel(tick, x, LEFT, RIGHT), TOP, BOTTOM))
                    .append(text(pixel(tick, x, LEFT, RIGHT), BOTTOM + 16, "middle", Digits.significant(tick, 4)));
        }
        for (double tick : ticks(y, logarithmic)) {
            svg.append(format("<path d='M%d %.1fH%d' stroke='#eee'/>", LEFT, pixel(tick, y, BOTTOM, TOP), RIGHT))
                    .append(text(
                            LEFT - 6,
                            pixel(tick, y, BOTTOM, TOP) + 4,
                            "end",
                            Digits.significant(logarithmic ? Math.pow(10, tick) : tick, 4)));
        }
        List<String> names = series.stream().map(Series::name).distinct().toList();
        for (Series one : series) {
            int index = names.indexOf(one.name());
            String colour = one.faint() ? "#aaa" : COLOURS[index % COLOURS.length];
            String path = one.points().stream()
                    .filter(point -> Double.isFinite(value(point, 1)))
                    .map(point -> format(
                            one.joined() ? "%.1f %.1f" : "%.1f %.1fh0",
                            pixel(point[0], x, LEFT, RIGHT),
                            pixel(value(point, 1), y, BOTTOM, TOP)))
                    .collect(Collectors.joining(one.joined() ? "L" : "M"));
            svg.append(format(
                    "<path d='M%sM%d %dh14' fill='none' stroke='%s' stroke-width='%s' stroke-linecap='round'/>%n",
                    path.isEmpty() ? "0 0" : path,
                    RIGHT + 12,
                    TOP + 8 + 18 * index,
                    colour,
                    one.joined() ? "1.8" : one.faint() ? "2.5" : "4"));
        }
        for (int i = 0; i < names.size(); i++) {
            svg.append(text(RIGHT + 34, TOP + 12 + 18.0 * i, "start", names.get(i)));
        }
        return svg.append(format(
                        "<path d='M%d %dV%dH%d' fill='none' stroke='#555'/><g font-size='15'>",
                        LEFT, TOP, BOTTOM, RIGHT))
                .append(text(LEFT, 24, "start", title))
                .append("</g>")
                .append(text((LEFT + RIGHT) / 2.0, BOTTOM + 40, "middle", horizontal))
                .append("<g transform='rotate(-90)'>")
                .append(text(-(TOP + BOTTOM) / 2.0, 16, "middle", vertical))
                .append("</g></svg>\n")
                .toString();
    }

    private static double[] ticks(double[] range, boolean decades) {
        double rough = (range[1] - range[0]) / 7;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
        DoubleStream all = decades
                ? IntStream.rangeClosed((int) Math.floor(range[0]), (int) Math.ceil(range[1]))
                        .boxed()
                        .flatMapToDouble(decade -> DoubleStream.of(decade, decade + Math.log10(3)))
                : IntStream.range(0, 20).mapToDouble(i -> step * (Math.ceil(range[0] / step) + i));
        return all.filter(tick -> tick >= range[0] && tick <= range[1]).toArray();
    }

    private static String text(double x, double y, String anchor, String words) {
        return format(
                "<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>%n",
                x, y, anchor, words.replace("&", "&amp;").replace("<", "&lt;"));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency for one private helper.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
