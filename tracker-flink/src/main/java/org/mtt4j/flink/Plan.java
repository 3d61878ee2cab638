package org.mtt4j.flink;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.internal.SavedSettings;
import org.mtt4j.toolkit.internal.table.Row;
import org.mtt4j.toolkit.settings.Settings;

/**
 * What the tasks of the ready job must know.
 *
 * @param packed the settings and the sensors' sites, as a saved state
 * @param tiling of each scene
 * @param idle in seconds; infinite to forget nothing
 * @param reorder how long a scene's rows wait for earlier ones, in seconds of its own time
 * @param live whether the input has no end
 * @param json whether tracks are written as JSON
 */
@SuppressWarnings("ArrayRecordComponent") // Plans are never compared.
record Plan(byte[] packed, Tiling tiling, double idle, double reorder, boolean live, boolean json)
        implements Serializable {
    static byte[] pack(Settings settings, List<Row> sites) {
        StateWriter out = new StateWriter("plan");
        SavedSettings.write(settings, out);
        return out.list(sites, site -> site.write(out)).finish();
    }

    Settings settings() {
        return SavedSettings.read(new StateReader(packed, "plan"));
    }

    List<Row> sites() {
        StateReader in = new StateReader(packed, "plan");
        SavedSettings.read(in);
        return in.list(() -> Row.read(in));
    }

    /** A live job drops what it has not touched for twice the idle time, by the wall clock. */
    <D extends StateDescriptor<?, ?>> D expiring(D state) {
        if (live) {
            state.enableTimeToLive(StateTtlConfig.newBuilder(Duration.ofMillis((long) Math.ceil(2000 * idle)))
                    .setStateVisibility(StateTtlConfig.StateVisibility.ReturnExpiredIfNotCleanedUp)
                    .build());
        }
        return state;
    }
}
