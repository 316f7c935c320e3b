package org.trackzero.drive;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.part.Model;
import org.trackzero.contracts.DriveContract;

/** Each built-in drive. */
@ParameterizedClass
@MethodSource("all")
class DrivesTest extends DriveContract {
    @Parameter
    DriveModel model;

    static Stream<Named<Model>> all() {
        return new Drives()
                .models().stream().filter(DriveModel.class::isInstance).map(model -> Named.of(model.name(), model));
    }

    @Override
    protected DriveModel model() {
        return model;
    }
}
