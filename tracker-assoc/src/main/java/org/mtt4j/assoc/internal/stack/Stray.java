package org.mtt4j.assoc.internal.stack;

import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * A contact that no track took.
 *
 * @param contact weighed against clutter alone
 * @param time of its scan
 * @param prior of a target first seen in it
 * @param birthScore the log odds that it is a new target
 * @param sensor the name of its sensor
 * @param looks that sensor's later scans that had its place in view
 * @param lastLook the time of the last of those
 */
record Stray(
        Contact contact, double time, Gaussian prior, double birthScore, String sensor, int looks, double lastLook) {
    void write(StateWriter out) {
        contact.write(out);
        out.number(time)
                .gaussian(prior)
                .number(birthScore)
                .text(sensor)
                .count(looks)
                .number(lastLook);
    }

    static Stray read(StateReader in) {
        return new Stray(Contact.read(in), in.number(), in.gaussian(), in.number(), in.text(), in.count(), in.number());
    }
}
