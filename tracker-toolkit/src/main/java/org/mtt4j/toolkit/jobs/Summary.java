package org.mtt4j.toolkit.jobs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mtt4j.assoc.internal.lineage.FeatureLaw;
import org.mtt4j.auto.Doubt;
import org.mtt4j.auto.Parameter;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** What a run says when it is done. */
final class Summary {
    private static final List<Setting> GENERAL = List.of(Setting.PROCESS_NOISE, Setting.SPEED);
    private static final List<Setting> PER_SENSOR =
            List.of(Setting.NOISE, Setting.DETECTION_PROBABILITY, Setting.CLUTTER_DENSITY);
    private static final List<Setting> OFFSETS =
            List.of(Setting.BEARING_OFFSET, Setting.POSITION_OFFSET, Setting.CLOCK_OFFSET);

    private Summary() {}

    static List<String> lines(String scene, Tally tally, Settings used, Settings given, long approximateScans) {
        List<String> lines = new ArrayList<>();
        lines.add((scene.isEmpty() ? "" : "scene " + plain(scene) + ": ") + tally.tracks
                + (tally.tracks == 1 ? " track takes " : " tracks take ") + tally.taken
                // A resumed run also writes the rows that a lag had held back.
                + (tally.taken > tally.detections
                        ? " detections, some from the run before,"
                        : " of " + tally.detections + " detections")
                + " in " + tally.scans + " scans");
        if (used.has(Setting.TARGET_SIZE)) {
            lines.add("  " + values(used, List.of(Setting.TARGET_SIZE, Setting.TARGET_DETECTIONS)));
        } else if (used.has(Setting.PROCESS_NOISE)) {
            lines.add(
                    (tally.tracks == 0 && !given.has(Setting.PROCESS_NOISE) ? "  assumed, for want of tracks: " : "  ")
                            + values(used, GENERAL)
                            + (used.has(Setting.MODES) ? ", with motion modes and outliers" : ""));
            for (String sensor : used.sensors().isEmpty() ? Set.of("") : used.sensors()) {
                Settings own = used.forSensor(sensor);
                if (lines.size() < 12) {
                    lines.add("  " + (sensor.isEmpty() ? "" : plain(sensor) + ": ")
                            + sensorValues(own)
                            + (own.has(Setting.CLUTTER_MAP) ? " on average, with a map" : "")
                            + (OFFSETS.stream().anyMatch(own::has) ? "; " + values(own, OFFSETS) : ""));
                }
            }
        }
        lines.addAll(lineage(used, given, tally));
        if (used.flag(Setting.CONFIDENCE)) {
            lines.add("  of " + tally.links + " links, expect " + Decimals.fixed(tally.wrongLinks, 1)
                    + " to be wrong, and " + Decimals.fixed(tally.missedJoins, 1) + " more to be missing");
        }
        if (used.flag(Setting.ONLINE) && used.has(Setting.COUNT) && 2 * tally.taken < tally.detections) {
            lines.add("doubt: most detections belong to none of the counted targets; check the count (--count)");
        }
        if (tally.mostInScan > 1 && used.number(Setting.COUNT, 0) > tally.mostInScan) {
            lines.add("doubt: no scan has more than " + tally.mostInScan + " detections; check the count (--count)");
        }
        if (approximateScans > 0) {
            lines.add(approximateScans + " scans passed the work budget, so their association is approximate");
        }
        if (tally.tracks == 0 && tally.detections > 0) {
            lines.add("no track was confirmed: "
                    + (tally.scans < 4
                            ? "there are too few scans"
                            : PER_SENSOR.stream().anyMatch(given::has) || given.has(Setting.PROCESS_NOISE)
                                    ? "the given settings may not fit the data; without them they are estimated"
                                    : "the detections look like clutter alone; check the columns and their units"));
        }
        return lines;
    }

    /** The divisions, and for each feature how many times as likely it makes a usual link. */
    private static List<String> lineage(Settings used, Settings given, Tally tally) {
        List<String> lines = new ArrayList<>();
        if (used.flag(Setting.LINEAGE)) {
            lines.add("  " + tally.mothers.size() + (tally.mothers.size() == 1 ? " division" : " divisions")
                    + (used.has(Setting.DAUGHTERS) && !tally.mothers.isEmpty()
                            ? ", with daughters about " + rounded(used.number(Setting.DAUGHTERS, 0)) + " apart"
                            : ""));
        } else if (used.number(Setting.DIVISION, 0) > 0
                && !given.has(Setting.DIVISION)
                && !given.has(Setting.DAUGHTERS)) {
            lines.add("  targets seem to divide, which ends their tracks; --lineage lists the divisions,"
                    + " and --division 0 forbids them");
        }
        List<FeatureLaw> laws = FeatureLaw.all(used.numbers(Setting.FEATURE_LAWS));
        for (int i = 0; i < laws.size(); i++) {
            FeatureLaw law = laws.get(i);
            lines.add("  feature " + plain(SettingValues.features(used).get(i).name()) + ": "
                    + (law.gain() == 0
                            ? "tells no targets apart"
                            : "makes a right link " + Decimals.significant(Math.exp(law.worth()), 2)
                                    + " times as likely")
                    + (law.gain() > 0 && law.bend() > 0 && !tally.mothers.isEmpty()
                            ? "; a daughter has "
                                    + Decimals.significant(Math.exp(law.split().centre()), 2) + " of her mother's"
                            : "")
                    + (law.clutter().equals(law.targets())
                            ? ""
                            : "; false detections have "
                                    + (law.clutter().centre() < law.targets().centre() ? "less" : "more")));
        }
        return lines;
    }

    private static String sensorValues(Settings own) {
        if (own.number(Setting.REPORT_INTERVAL, 0) == 0) {
            return values(own, PER_SENSOR);
        }
        return own.number(Setting.CLUTTER_DENSITY, 0) == 0
                ? values(own, List.of(Setting.NOISE, Setting.REPORT_INTERVAL)) + " (the targets report themselves)"
                : values(own, PER_SENSOR) + ", " + values(own, List.of(Setting.REPORT_INTERVAL))
                        + " (each plot has its own time)";
    }

    private static String values(Settings settings, List<Setting> wanted) {
        return wanted.stream()
                .filter(settings::has)
                .map(setting -> setting.key() + " "
                        + Arrays.stream(settings.numbers(setting))
                                .mapToObj(Summary::rounded)
                                .collect(Collectors.joining(",")))
                .collect(Collectors.joining(", "));
    }

    private static String rounded(double value) {
        BigDecimal digits = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
        return value != 0 && Math.abs(value) < 1e-3 ? Double.toString(digits.doubleValue()) : digits.toPlainString();
    }

    private static String plain(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    /** A doubt as a line of the summary, with the option that it speaks of. */
    static String line(Doubt doubt) {
        return "doubt: " + doubt.message()
                + switch (doubt.kind()) {
                    case UNUSED_DETECTIONS ->
                        doubt.toTry() == Parameter.COUNT ? " (--count)" : " (--clutter-density 0)";
                    case BROKEN_TRACKS, FIT_AT_LIMIT ->
                        switch (doubt.toTry()) {
                            case SURVIVAL -> " (--survival 0.9999)";
                            case DIVISION -> " (--division 0)";
                            default -> " (--process-noise)";
                        };
                    case OVERCONFIDENT -> doubt.toTry() == Parameter.NOISE ? " (--noise)" : " (--process-noise)";
                    case POINT_CLOUDS -> " (--extended)";
                    default -> "";
                };
    }
}
