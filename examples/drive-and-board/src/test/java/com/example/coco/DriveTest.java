package com.example.coco;

import org.trackzero.api.cable.DriveModel;
import org.trackzero.contracts.DriveContract;

class DriveTest extends DriveContract {
    @Override
    protected DriveModel model() {
        return CocoParts.DRIVE;
    }
}
