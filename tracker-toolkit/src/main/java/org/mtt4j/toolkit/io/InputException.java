package org.mtt4j.toolkit.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** A file that cannot be used. The message names the file, the line where there is one, and the cause. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InputException(Object file, String problem) {
        super(file + ": " + problem);
    }

    public InputException(Object file, long line, String problem) {
        this(file, "line " + line + ": " + problem);
    }

    /** For a file that could not be opened or read. */
    public static InputException unreadable(Object file, IOException cause) {
        InputException exception = new InputException(file, describe(cause));
        exception.initCause(cause);
        return exception;
    }

    static String describe(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof EOFException) {
            return "the file is cut off";
        }
        if (cause instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return cause instanceof ZipException ? "damaged gzip data" : String.valueOf(cause.getMessage());
    }

    /** A user's text as part of a message: short, and with nothing that a terminal would act on. */
    static String quoted(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text).replaceAll("\\p{Cc}", "?") + "'";
    }
}
