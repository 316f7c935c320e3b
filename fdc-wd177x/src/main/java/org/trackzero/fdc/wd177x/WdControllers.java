package org.trackzero.fdc.wd177x;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.ProvidesModels;
import org.trackzero.fdc.wd177x.variants.Family;

/** The family's chips, by name. Any thread may use it. */
@Component
@ProvidesModels(
        chip = {
            "fd1771",
            "fd1791",
            "fd1793",
            "fd1795",
            "fd1797",
            "kr1818vg93",
            "mb8877",
            "wd1770",
            "wd1772",
            "wd1773",
            "wd2791",
            "wd2793",
            "wd2795",
            "wd2797"
        })
public final class WdControllers implements ModelProvider {
    private static final List<ControllerModel> MODELS =
            Family.ALL.stream().<ControllerModel>map(ChipModel::new).toList();

    /**
     * The chip with a name, such as {@code wd1772}.
     *
     * @throws BadInputException if there is none
     */
    public static ControllerModel model(String name) {
        return Model.named(name, MODELS);
    }

    /** The named chip at its default clock: 8 MHz for a WD177x, 1 MHz for the others. */
    public static Controller create(String name) {
        ControllerModel model = model(name);
        return model.create(model.usualClock());
    }

    @Override
    public List<ControllerModel> models() {
        return MODELS;
    }
}
