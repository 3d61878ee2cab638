package org.mtt4j.assoc.internal.batch;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;

/** The scans' sensors with a model's values. One that stays as it is gets configured once. Not thread-safe. */
public final class ConfiguredSensors {
    private final List<SensorModel> models;

    /** By sensor, as it was last given and as it was then configured. */
    private final @Nullable Sensor[] given;

    private final Sensor[] configured;

    public ConfiguredSensors(SceneModel scene) {
        models = scene.sensors();
        given = new Sensor[models.size()];
        configured = new Sensor[models.size()];
    }

    public Sensor of(ScanNodes layer) {
        if (!layer.given.equals(given[layer.slot])) {
            configured[layer.slot] = models.get(layer.slot).configure().apply(layer.given);
            given[layer.slot] = layer.given;
        }
        return configured[layer.slot];
    }

    /** The same under a name that no other sensor has. */
    public Sensor named(ScanNodes layer) {
        Sensor sensor = of(layer);
        if (sensor.name().isEmpty()) {
            configured[layer.slot] = sensor.withName("#" + (layer.slot + 1));
        }
        return configured[layer.slot];
    }

    /** The model of one detection, with its own noise. */
    public MeasurementModel noise(Node node) {
        return models.get(node.layer.slot).noise().apply(of(node.layer), node);
    }
}
