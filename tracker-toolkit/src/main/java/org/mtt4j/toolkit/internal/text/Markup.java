package org.mtt4j.toolkit.internal.text;

/** Users' text inside JSON, HTML and XML, where it must stay text. */
public final class Markup {
    private Markup() {}

    /** A JSON string that is also safe inside a script element. */
    public static String json(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || "\"\\<>&\u2028\u2029".indexOf(c) >= 0) {
                quoted.append(c == '"' || c == '\\' ? "\\" + c : String.format("\\u%04x", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }

    /** Character data. What XML 1.0 cannot hold becomes the replacement character. */
    public static String xml(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]", "\ufffd");
    }
}
