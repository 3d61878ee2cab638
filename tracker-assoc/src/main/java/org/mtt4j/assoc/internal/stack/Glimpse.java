package org.mtt4j.assoc.internal.stack;

import java.util.List;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * One scan as one target's search keeps it, so that it can come back.
 *
 * @param time of the scan
 * @param missChance the chance that the target left no contact
 * @param survival the chance that it lasted since the scan before
 * @param deadline when a track ends whose last detection is in this scan
 * @param contacts those around the target
 */
record Glimpse(double time, double missChance, double survival, double deadline, List<Contact> contacts) {
    void write(StateWriter out) {
        out.number(time)
                .number(missChance)
                .number(survival)
                .number(deadline)
                .list(contacts, contact -> contact.write(out));
    }

    static Glimpse read(StateReader in) {
        return new Glimpse(in.number(), in.number(), in.number(), in.number(), in.list(() -> Contact.read(in)));
    }
}
