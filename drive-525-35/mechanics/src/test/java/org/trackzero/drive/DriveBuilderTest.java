package org.trackzero.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class DriveBuilderTest {
    private final DriveBuilder builder = new DriveBuilder("shugart-sa400", "Shugart SA400", Mechanism.FIVE_INCH_48_TPI);

    @Test
    void aDataSheetsFiguresGiveTheBuiltInModel() {
        builder.sides(1)
                .lastCylinder(34)
                .rpm(300)
                .stepMillis(40)
                .settleMillis(10)
                .headLoadMillis(75)
                .spinUpMillis(1000)
                .statusPins(StatusPins.NONE);
        assertThat(builder.build()).isEqualTo(Drives.model("shugart-sa400"));
    }

    @Test
    void aFigureThatNoDriveHasIsRefusedByName() {
        assertThatThrownBy(() -> builder.sides(3)).hasMessage("shugart-sa400: sides must be 1 to 2, not 3");
        assertThatThrownBy(() -> builder.rpm(0)).hasMessageContaining("rpm must be 100 to 1000");
    }
}
