package org.mtt4j.toolkit.internal.text;

/** Users' text as a CSV cell. */
public final class Cells {
    private Cells() {}

    /** Quoted where CSV needs it, and behind an apostrophe where a spreadsheet would take it for a formula. */
    public static String escape(String text) {
        if (text.isEmpty()) {
            return text;
        }
        String safe = "=+-@\t\r".indexOf(text.charAt(0)) >= 0 && !text.matches("[+-][\\d.,]+([eE][+-]?\\d+)?")
                ? "'" + text
                : text;
        for (int i = 0; i < safe.length(); i++) {
            if ("\",;\t\r\n#".indexOf(safe.charAt(i)) >= 0) {
                return '"' + safe.replace("\"", "\"\"") + '"';
            }
        }
        return safe;
    }

    /** Takes off the apostrophe that {@link #escape} put on. */
    public static String unescape(String cell) {
        return cell.length() > 1 && cell.charAt(0) == '\'' && "=+-@".indexOf(cell.charAt(1)) >= 0
                ? cell.substring(1)
                : cell;
    }
}
