package org.mtt4j.toolkit.internal.table;

import java.util.Locale;

/** What a column holds, and the names that people give it, the most telling first. */
enum Role {
    TIME(
            Unit.TIME,
            "time timestamp datetime basedatetime dateandtime t epoch unixtime timeutc utc ts seconds secs frame"),
    DATE(Unit.NONE, "date day"),
    X(Unit.LENGTH, "x east easting posx xpos positionx xposition"),
    Y(Unit.LENGTH, "y north northing posy ypos positiony yposition"),
    Z(Unit.LENGTH, "z up posz zpos positionz zposition"),
    LAT(Unit.ANGLE, "lat latitude"),
    LON(Unit.ANGLE, "lon longitude lng long"),
    ALT(Unit.LENGTH, "alt altitude geoaltitude altgeom height baroaltitude altbaro"),
    RANGE(Unit.LENGTH, "range distance rng slantrange dist r"),
    BEARING(Unit.ANGLE, "bearing azimuth az brg azi doa"),
    ELEVATION(Unit.ANGLE, "elevation el elev"),
    RANGE_RATE(Unit.SPEED, "rangerate radialvelocity radialspeed doppler"),
    AMPLITUDE(Unit.NONE, "amplitude amp bbconf"),
    LEFT(Unit.NONE, "bbleft"),
    TOP(Unit.NONE, "bbtop"),
    WIDTH(Unit.NONE, "bbwidth"),
    HEIGHT(Unit.NONE, "bbheight"),
    BOX_CLASS(Unit.NONE, "bbclass"),
    BOX_Z(Unit.NONE, "bbz"),
    SENSOR(Unit.NONE, "sensor sensorid sensorname"),
    SENSOR_X(Unit.LENGTH, "sensorx"),
    SENSOR_Y(Unit.LENGTH, "sensory"),
    SENSOR_Z(Unit.LENGTH, "sensorz"),
    SCENE(Unit.NONE, "scene sceneid"),
    TRACK(Unit.NONE, "track trackid"),
    TARGET(Unit.NONE, "target targetid mmsi icao24 id identity object name"),
    DETECTION(Unit.NONE, "detection detectionid"),
    CHANNEL(Unit.NONE, "channel ch mic microphone element");

    private final Unit unit;
    private final String names;

    Role(Unit unit, String names) {
        this.unit = unit;
        this.names = " " + names + " ";
    }

    Unit unit() {
        return unit;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** How well a bare, lower-case name fits: smaller is better, and -1 means not at all. */
    int rank(String name) {
        return names.indexOf(" " + name + " ");
    }
}
