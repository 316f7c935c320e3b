package com.example.i8271;

import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.time.Time;
import org.trackzero.contracts.ChipRig;
import org.trackzero.contracts.ControllerContract;
import org.trackzero.machine.Catalog;

class ChipTest extends ControllerContract {
    private static final DriveModel DRIVE = Catalog.fromClassPath().find(DriveModel.class, "525-80ds").orElseThrow();

    @Override
    protected ControllerModel model() {
        return I8271Parts.CHIP;
    }

    @Override
    protected DriveModel drive() {
        return DRIVE;
    }

    @Override
    protected int registers() {
        return I8271.DATA + 1;
    }

    @Override
    protected int dataRegister() {
        return I8271.DATA;
    }

    @Override
    protected void beginRead(ChipRig rig, int sector) {
        transfer(rig, 0x53, sector);
    }

    @Override
    protected void beginWrite(ChipRig rig, int sector) {
        transfer(rig, 0x4B, sector);
    }

    private static void transfer(ChipRig rig, int command, int sector) {
        // Specify: keep the head loaded. Then start drive 0 through the output port.
        send(rig, 0x35, 0x0D, 3, 10, 0xF1);
        send(rig, 0x3A, 0x23, 0x48);
        rig.pass(Time.SECOND);
        // Read Drive Status lets go of "not ready".
        send(rig, 0x6C);
        rig.read(I8271.RESULT);
        // Drive 0, track 0, and one sector of 256 bytes.
        send(rig, command, 0, sector, 0x21);
    }

    private static void send(ChipRig rig, int command, int... parameters) {
        rig.write(I8271.COMMAND, command);
        for (int parameter : parameters) {
            rig.write(I8271.PARAMETER, parameter);
        }
    }
}
