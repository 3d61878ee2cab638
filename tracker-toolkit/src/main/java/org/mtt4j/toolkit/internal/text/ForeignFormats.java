package org.mtt4j.toolkit.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Formats that are neither read nor written, so that a refusal can name them and say what to do. */
public final class ForeignFormats {
    private static final String BY_PANDAS = "; save it as CSV, as with pandas' ";
    private static final String UNPACK = "; unpack it first, or pack it with gzip";

    /** A format by a pattern of its first four bytes, read as Latin-1. */
    private record Binary(String start, String advice) {}

    private static final List<Binary> BINARY = List.of(
            new Binary("PK\u0003\u0004|\u00d0\u00cf\u0011\u00e0", "a spreadsheet or an archive; save it as CSV"),
            new Binary("RIFF|RF64|\u0093NUM", "a recording, not a table; give its array with --array"),
            new Binary("PAR1", "Parquet" + BY_PANDAS + "read_parquet and to_csv"),
            new Binary("ARRO|FEA1", "Arrow or Feather" + BY_PANDAS + "read_feather and to_csv"),
            new Binary("\u0089HDF", "HDF5" + BY_PANDAS + "read_hdf and to_csv, or export CSV from its program"),
            new Binary("\u0080[\u0002-\u0005]..", "a Python pickle" + BY_PANDAS + "read_pickle and to_csv"),
            new Binary("CDF[\u0001\u0002\u0005]", "netCDF; save it as CSV, as with xarray's to_dataframe"),
            new Binary("\n\r\r\n", "pcapng; convert it with editcap -F pcap"),
            new Binary("SQLi", "an SQLite database; export the table with sqlite3 -header -csv"),
            new Binary("MATL", "a MATLAB file; save it as CSV with writetable"),
            new Binary("BZh\\d", "packed with bzip2" + UNPACK),
            new Binary("\u00fd7zX", "packed with xz" + UNPACK),
            new Binary("\\(\u00b5/\u00fd", "packed with Zstandard" + UNPACK),
            new Binary(
                    "\u0089PNG|\u00ff\u00d8\u00ff.|II\\*\u0000|MM\u0000\\*", "a picture; give a detector's results"));

    /** The extensions of formats that no command writes. */
    private static final Set<String> EXTENSIONS = Set.of(
            ("parquet pq feather arrow h5 hdf hdf5 nc mat npy npz pkl pickle xls xlsx ods xml gpx kmz shp gpkg db sqlite"
                            + " gz bz2 xz zst zip nmea ast asterix pcap pdf png jpg svg mp4 wav yaml yml")
                    .split(" ", -1));

    private ForeignFormats() {}

    /** What a file with these first four bytes is, and what to do with it. */
    static Optional<String> ofBytes(byte[] start) {
        String text = new String(start, StandardCharsets.ISO_8859_1);
        return BINARY.stream()
                .filter(format -> text.matches("(?s)" + format.start))
                .map(format -> "this is " + format.advice)
                .findFirst();
    }

    /** The same for a line of a file in which no header was found. */
    public static Optional<String> ofLine(String line) {
        if (line.matches("(?s)\\s*<[?!A-Za-z].*")) {
            return Optional.of("this is XML or HTML; export CSV from its program, or convert GPX and KML with ogr2ogr");
        }
        if (line.matches("(?s).*[$!][A-Z]{5},.*\\*\\p{XDigit}{2}.*")) {
            return Optional.of("this is NMEA; decode it to CSV or JSON Lines, as with gpsdecode");
        }
        return line.matches("(?s).*[\\x00-\\x08\\x0e-\\x19].*")
                ? Optional.of("this is a binary file of no known format, not a table")
                : Optional.empty();
    }

    static boolean hasExtension(String extension) {
        return EXTENSIONS.contains(extension);
    }
}
