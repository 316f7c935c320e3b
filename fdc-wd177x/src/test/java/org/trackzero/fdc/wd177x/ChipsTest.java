package org.trackzero.fdc.wd177x;

import static org.trackzero.fdc.wd177x.DataSheet.COMMAND;
import static org.trackzero.fdc.wd177x.DataSheet.DATA;
import static org.trackzero.fdc.wd177x.DataSheet.IBM_LENGTHS;
import static org.trackzero.fdc.wd177x.DataSheet.READ_SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.WRITE_SECTOR;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.Model;
import org.trackzero.api.time.Time;
import org.trackzero.contracts.ChipRig;
import org.trackzero.contracts.ControllerContract;
import org.trackzero.drive.Drives;

/** Each chip of the family. */
@ParameterizedClass
@MethodSource("all")
class ChipsTest extends ControllerContract {
    @Parameter
    ControllerModel model;

    static Stream<Named<Model>> all() {
        return new WdControllers().models().stream().map(model -> Named.of(model.name(), model));
    }

    @Override
    protected ControllerModel model() {
        return model;
    }

    @Override
    protected DriveModel drive() {
        return Drives.model("525-40ds");
    }

    @Override
    protected int registers() {
        return 4;
    }

    @Override
    protected int dataRegister() {
        return DATA;
    }

    @Override
    protected void beginRead(ChipRig rig, int sector) {
        begin(rig, sector, READ_SECTOR | IBM_LENGTHS);
    }

    @Override
    protected void beginWrite(ChipRig rig, int sector) {
        begin(rig, sector, WRITE_SECTOR | IBM_LENGTHS);
    }

    private static void begin(ChipRig rig, int sector, int command) {
        rig.await("end of the Restore at power-on", () -> !rig.asserted(Controller.Output.BUSY));
        rig.write(SECTOR, sector);
        rig.pass(Time.MILLISECOND);
        rig.write(COMMAND, command);
    }
}
