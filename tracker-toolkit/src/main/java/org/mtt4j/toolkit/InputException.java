package org.mtt4j.toolkit;

/** A file that cannot be used. The message names the file, the line where there is one, and the cause. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** For a fault of a whole file. The message begins with the file's name. */
    public InputException(Object file, String problem) {
        super(file + ": " + problem);
    }

    /** For a fault at a line, counted from 1. */
    public InputException(Object file, long line, String problem) {
        this(file, "line " + line + ": " + problem);
    }
}
