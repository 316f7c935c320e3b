package org.trackzero.drive;

import static org.trackzero.drive.Mechanism.EIGHT_INCH;
import static org.trackzero.drive.Mechanism.FIVE_INCH_48_TPI;
import static org.trackzero.drive.Mechanism.FIVE_INCH_96_TPI;
import static org.trackzero.drive.Mechanism.THREE_AND_A_HALF_INCH;
import static org.trackzero.drive.StatusPins.CHANGE_UNTIL_RESET;
import static org.trackzero.drive.StatusPins.NONE;

import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.ProvidesModels;

/** The built-in drive models, by name. Any thread may use it. */
@Component
@ProvidesModels(
        drive = {
            "35-80ds",
            "35-80ss",
            "525-40ds",
            "525-40ss",
            "525-80ds",
            "525-86ds",
            "8-77ds",
            "atari-sf314",
            "atari-sf354",
            "cumana-40-80",
            "panasonic-ju363",
            "shugart-sa400",
            "shugart-sa800",
            "tandon-tm100-1",
            "tandon-tm100-2",
            "tandon-tm100-4",
            "teac-fd55a",
            "teac-fd55b",
            "teac-fd55e",
            "teac-fd55f",
            "teac-fd55g"
        })
public final class Drives implements ModelProvider {
    // Name, maker's name, mechanism, sides, and in milliseconds: step, settle, head load, spin-up.
    // docs/drives.md says which figures are typical rather than documented.
    private static final List<DriveModel> MODELS = Stream.of(
                    generic("525-40ss", FIVE_INCH_48_TPI, 1),
                    generic("525-40ds", FIVE_INCH_48_TPI, 2),
                    generic("525-80ds", FIVE_INCH_96_TPI, 2),
                    generic("525-86ds", FIVE_INCH_96_TPI, 2).lastCylinder(85),
                    generic("35-80ss", THREE_AND_A_HALF_INCH, 1),
                    generic("35-80ds", THREE_AND_A_HALF_INCH, 2),
                    generic("8-77ds", EIGHT_INCH, 2),
                    real("shugart-sa400", "Shugart SA400", FIVE_INCH_48_TPI, 1, 40, 10, 75, 1000)
                            .lastCylinder(34)
                            .statusPins(NONE),
                    real("shugart-sa800", "Shugart SA800", EIGHT_INCH, 1, 8, 8, 35, 0),
                    real("tandon-tm100-1", "Tandon TM100-1", FIVE_INCH_48_TPI, 1, 5, 15, 0, 250)
                            .statusPins(NONE),
                    real("tandon-tm100-2", "Tandon TM100-2", FIVE_INCH_48_TPI, 2, 5, 15, 0, 250)
                            .statusPins(NONE),
                    real("tandon-tm100-4", "Tandon TM100-4", FIVE_INCH_96_TPI, 2, 3, 15, 0, 250)
                            .statusPins(NONE),
                    real("teac-fd55a", "Teac FD-55A", FIVE_INCH_48_TPI, 1, 6, 15, 35, 400),
                    real("teac-fd55b", "Teac FD-55B", FIVE_INCH_48_TPI, 2, 6, 15, 35, 400),
                    real("teac-fd55e", "Teac FD-55E", FIVE_INCH_96_TPI, 1, 3, 15, 35, 400),
                    real("teac-fd55f", "Teac FD-55F", FIVE_INCH_96_TPI, 2, 3, 15, 35, 400),
                    real("teac-fd55g", "Teac FD-55G", FIVE_INCH_96_TPI, 2, 3, 15, 35, 400)
                            .rpm(360),
                    real("cumana-40-80", "Cumana 40/80", FIVE_INCH_96_TPI, 2, 6, 15, 35, 500),
                    real("atari-sf354", "Atari SF354", THREE_AND_A_HALF_INCH, 1, 3, 15, 0, 500),
                    real("atari-sf314", "Atari SF314", THREE_AND_A_HALF_INCH, 2, 3, 15, 0, 500),
                    real("panasonic-ju363", "Panasonic JU-363", THREE_AND_A_HALF_INCH, 2, 3, 15, 0, 500)
                            .statusPins(CHANGE_UNTIL_RESET))
            .map(DriveBuilder::build)
            .toList();

    private static DriveBuilder real(
            String name, String title, Mechanism mechanism, int sides, int step, int settle, int headLoad, int spinUp) {
        return new DriveBuilder(name, title, mechanism)
                .sides(sides)
                .stepMillis(step)
                .settleMillis(settle)
                .headLoadMillis(headLoad)
                .spinUpMillis(spinUp);
    }

    private static DriveBuilder generic(String name, Mechanism mechanism, int sides) {
        return new DriveBuilder(name, "Generic", mechanism).sides(sides);
    }

    /**
     * The model with a name, such as {@code 35-80ds}.
     *
     * @throws org.trackzero.api.part.BadInputException if there is none
     */
    public static DriveModel model(String name) {
        return Model.named(name, MODELS);
    }

    /** An empty drive of the named model, with no options. */
    public static Drive create(String name) {
        return model(name).create(DriveOptions.DEFAULT);
    }

    @Override
    public List<DriveModel> models() {
        return MODELS;
    }
}
