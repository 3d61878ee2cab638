package org.mtt4j.toolkit.internal.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;

/**
 * Text that appears whole or not at all: a file is written beside its place and moved there by {@link
 * #commit}. Closing without a commit, or an interrupt, leaves the place as it was. Rows that were
 * passed on in a file that can be {@link #followed} stay in that file.
 */
public final class Output implements AutoCloseable {
    private final String name;
    private final OutputStream bytes;
    private final Writer text;
    private @Nullable Path temporary;
    private final Path target;
    private final Thread cleaner = new Thread(() -> {
        if (!Signals.awaitsCommand()) {
            discard();
        }
    });

    /** Whether its temporary file has a name that others know, and whether rows have been passed on there. */
    private boolean followed;

    private volatile boolean passedOn;
    private @Nullable Consumer<String> keeper;

    /** Whether a failed write is only noted, and the first such failure. */
    private boolean notesFailure;

    private @Nullable UncheckedIOException failure;

    private Output(String name, OutputStream bytes, @Nullable Path temporary, Path target) {
        this.name = name;
        this.bytes = bytes;
        this.temporary = temporary;
        this.target = target;
        text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), 1 << 16);
        if (temporary != null) {
            Runtime.getRuntime().addShutdownHook(cleaner);
        }
    }

    /** Writes to a stream of the caller's, which stays open. */
    public static Output to(OutputStream stream) {
        return new Output("standard output", stream, null, Path.of("-"));
    }

    /** Writes to a file, which must not be one of the inputs. */
    public static Output to(Path path, Collection<Path> inputs) {
        try {
            for (Path input : inputs) {
                if (Files.exists(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                    throw new InputException(path, "this is an input of the run, so it is not overwritten");
                }
            }
            if (Files.isDirectory(path)) {
                throw new InputException(path, "this is a folder, not a file");
            }
            // A device or a pipe cannot be replaced.
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                return new Output(path.toString(), Files.newOutputStream(path), null, path);
            }
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            Path temporary = target.resolveSibling(
                    ".tracker-" + Long.toHexString(new SplittableRandom().nextLong() ^ System.nanoTime()) + ".part");
            return new Output(
                    path.toString(),
                    Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW),
                    temporary,
                    target);
        } catch (IOException e) {
            throw new InputException(path, "cannot be written: " + Faults.describe(e));
        }
    }

    /** Refuses a name that promises a format which the command does not write. Returns this. */
    public Output asText(String... alsoWritten) {
        if (ForeignFormats.hasExtension(extension()) && !List.of(alsoWritten).contains(extension())) {
            close();
            throw new InputException(
                    name, "the format ." + extension() + " is not written; write text, such as .csv, and convert that");
        }
        return this;
    }

    /**
     * Names the temporary file as the result with {@code .part}, so that its rows can be followed. What an earlier run
     * has left under that name gets a number.
     */
    public void followed() {
        if (temporary == null) {
            return;
        }
        Path part = target.resolveSibling(target.getFileName() + ".part");
        try {
            setAside(part);
            temporary = Files.move(temporary, part);
            followed = true;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private static Optional<Path> setAside(Path file) throws IOException {
        for (int number = 1; Files.exists(file, LinkOption.NOFOLLOW_LINKS); number++) {
            Path aside = file.resolveSibling(file.getFileName() + "." + number);
            if (!Files.exists(aside, LinkOption.NOFOLLOW_LINKS)) {
                return Optional.of(Files.move(file, aside));
            }
        }
        return Optional.empty();
    }

    /** The commit then gives a file that it would replace a number, and tells the listener. */
    public void keepEarlier(Consumer<String> listener) {
        keeper = listener;
    }

    /** From now on a failed write is not thrown but kept for {@link #failure}, so that its caller can finish a step. */
    public void noteFailure() {
        notesFailure = true;
    }

    public Optional<UncheckedIOException> failure() {
        return Optional.ofNullable(failure);
    }

    private void fail(IOException cause) {
        if (!notesFailure) {
            throw failed(cause);
        }
        failure = failure == null ? failed(cause) : failure;
    }

    public String name() {
        return name;
    }

    /** The file name's last part in lower case, without the dot; empty for a stream. */
    public String extension() {
        return name.lastIndexOf('.') < 0
                ? ""
                : name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    public void write(CharSequence chars) {
        try {
            text.append(chars);
        } catch (IOException e) {
            fail(e);
        }
    }

    /** For a binary file; not to be mixed with text. */
    public void write(byte[] data) {
        try {
            bytes.write(data);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Passes on what has been written, if it goes to a stream or can be followed. */
    public void flush() {
        try {
            if (temporary == null || followed) {
                text.flush();
                passedOn = true;
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    public void commit() {
        try {
            text.flush();
            if (temporary == null) {
                return;
            }
            bytes.close();
            if (Files.exists(target)
                    && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
            }
            if (keeper != null && target.toFile().length() > 0) {
                keeper.accept("the earlier " + name + " is now "
                        + setAside(target).orElseThrow().getFileName());
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private UncheckedIOException failed(IOException cause) {
        return new UncheckedIOException(name + ": cannot be written: " + Faults.describe(cause), cause);
    }

    private void discard() {
        try {
            if (temporary != null && !passedOn) {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() {
        try {
            if (!target.toString().equals("-")) {
                bytes.close();
            }
        } catch (IOException e) {
            throw failed(e);
        } finally {
            discard();
        }
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException shuttingDown) {
            discard();
        }
    }

    /** Writes out all that is still buffered, so that a later commit cannot fail for want of space. */
    public void prepare() {
        if (failure != null) {
            throw failure;
        }
        try {
            text.flush();
        } catch (IOException e) {
            throw failed(e);
        }
    }
}
