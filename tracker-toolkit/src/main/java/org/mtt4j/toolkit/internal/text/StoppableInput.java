package org.mtt4j.toolkit.internal.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A pipe that ends once one of the {@link Signals} has come: after the bytes that were waiting then, and a text at the
 * end of a line. Nothing interrupts a read of a pipe, so another thread does the reading. Not thread-safe.
 */
final class StoppableInput extends InputStream {
    /** In milliseconds: how often a wait looks for a signal, and how long the rest of a line may take after one. */
    private static final int POLL = 50;

    private static final int GRACE = 1000;

    private final InputStream pipe;
    private boolean isText;
    private final ExecutorService reader = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "mtt4j-input");
        thread.setDaemon(true);
        return thread;
    });

    /** The bytes that are left of those that were waiting when the signal was noticed; -1 before that. */
    private long waiting = -1;

    private boolean atLineEnd = true;
    private boolean ended;

    StoppableInput(InputStream pipe, boolean isText) {
        this.isText = isText;
        this.pipe = pipe;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (waiting < 0 && Signals.isReceived() && !ended) {
            waiting = pipe.available();
        }
        if (ended || (waiting == 0 && atLineEnd)) {
            return -1;
        }
        // The other thread gets an array of its own, since it may fill it after this call has given up.
        byte[] bytes = new byte[waiting < 0 ? length : (int) Math.min(length, Math.max(1, waiting))];
        int count = await(reader.submit(() -> pipe.read(bytes)));
        ended = count < 0;
        if (ended && !atLineEnd && Signals.comesWithin(2 * POLL)) {
            // The writer has died of the same signal, as in a pipeline.
            throw new EOFException();
        }
        for (int i = 0; i < count; i++) {
            isText &= bytes[i] != 0;
        }
        if (count > 0) {
            System.arraycopy(bytes, 0, target, offset, count);
            atLineEnd = !isText || bytes[count - 1] == '\n';
            waiting = waiting < 0 ? waiting : Math.max(0, waiting - count);
        }
        return count;
    }

    private int await(Future<Integer> read) throws IOException {
        int waited = 0;
        while (waited < (atLineEnd ? 2 * POLL : GRACE)) {
            try {
                return read.get(POLL, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                waited += Signals.isReceived() ? POLL : 0;
            } catch (ExecutionException e) {
                throw new IOException(
                        Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException("the reading was interrupted", e);
            }
        }
        ended = true;
        if (!atLineEnd) {
            throw new EOFException();
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        reader.shutdown();
        // Standard input cannot be closed while a read of it waits.
        if (!Signals.isReceived()) {
            pipe.close();
        }
    }
}
