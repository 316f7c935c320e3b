package com.example.coco;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;
import org.trackzero.drive.DriveBuilder;
import org.trackzero.drive.Mechanism;

/** Publishes a drive, a board, and a machine that has both. */
@Component
public final class CocoParts implements ModelProvider {
    static final DriveModel DRIVE = new DriveBuilder("shugart-sa455", "Shugart SA455", Mechanism.FIVE_INCH_48_TPI)
            .stepMillis(6)
            .spinUpMillis(500)
            .build();

    @Override
    public List<Model> models() {
        return List.of(
                DRIVE,
                new CocoBoardModel(),
                Preset.of("coco", "A Color Computer's disk cartridge", "bench", "coco-disk", "wd1773", DRIVE.name()));
    }
}
