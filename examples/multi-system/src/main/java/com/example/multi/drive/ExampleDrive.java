package com.example.multi.drive;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.ProvidesModels;
import org.trackzero.drive.DriveBuilder;
import org.trackzero.drive.Mechanism;

/** A bundle with one drive model. */
@Component
@ProvidesModels(drive = "example-drive")
public final class ExampleDrive implements ModelProvider {
    private final List<Model> models = List.of(new DriveBuilder("example-drive", "An 80-track drive", Mechanism.FIVE_INCH_96_TPI)
            .stepMillis(3)
            .build());

    @Override
    public List<Model> models() {
        return models;
    }
}
