package org.trackzero.subsystem.catalog;

import java.util.Locale;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.Preset;

/** The kinds of model. A name is unique within its kind. */
public enum ModelKind {
    PRESET(Preset.class, "built-in machine"),
    HOST(HostModel.class, "host"),
    ADAPTER(AdapterModel.class, "board"),
    CHIP(ControllerModel.class, "chip"),
    DRIVE(DriveModel.class, "drive model"),
    FORMAT(ImageFormat.class, "image format");

    private final Class<? extends Model> type;
    private final String noun;

    ModelKind(Class<? extends Model> type, String noun) {
        this.type = type;
        this.noun = noun;
    }

    public Class<? extends Model> type() {
        return type;
    }

    /** The name of this kind in messages. */
    public String noun() {
        return noun;
    }

    /** Whether a running machine keeps running when its model of this kind is removed. */
    boolean isSwappable() {
        return this != PRESET && this != HOST;
    }

    String id(String name) {
        return name() + " " + name.toLowerCase(Locale.ROOT);
    }
}
