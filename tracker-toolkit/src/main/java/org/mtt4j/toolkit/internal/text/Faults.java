package org.mtt4j.toolkit.internal.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import org.mtt4j.toolkit.InputException;

/** The words for what is wrong with a file. */
public final class Faults {
    private Faults() {}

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
    public static String quoted(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text).replaceAll("\\p{Cc}", "?") + "'";
    }
}
