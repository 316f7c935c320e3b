package org.trackzero.launcher;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.Configurable;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.Preset;
import org.trackzero.api.text.PlainText;
import org.trackzero.launcher.cli.Subcommand;
import org.trackzero.machine.Catalog;
import org.trackzero.media.Images;
import org.trackzero.reports.ModelListing;

final class ListCommand extends Subcommand {
    private final Launch launch;

    private final BundleOptions bundles = new BundleOptions(syntax);

    private final Supplier<Boolean> json = syntax.addFlag("--json", "Prints one JSON object.");

    ListCommand(Launch launch) {
        super("list", "Lists the machines, hosts, boards, chips, drive models and image formats.");
        this.launch = launch;
    }

    @Override
    public Integer call() {
        bundles.installIn(launch.container());
        Catalog catalog = launch.container().catalog();
        Map<String, List<? extends Model>> sections = new LinkedHashMap<>();
        sections.put("machines", catalog.models(Preset.class));
        sections.put("hosts", catalog.models(HostModel.class));
        sections.put("adapters", catalog.models(AdapterModel.class));
        sections.put("chips", catalog.models(ControllerModel.class));
        sections.put("drive models", catalog.models(DriveModel.class));
        sections.put("image formats", new Images(() -> catalog.models(ImageFormat.class)).formats());
        launch.out()
                .print(
                        json.get()
                                ? ModelListing.toJson(sections) + System.lineSeparator()
                                : sections.entrySet().stream()
                                        .map(entry -> formatSection(entry.getKey(), entry.getValue()))
                                        .collect(Collectors.joining(System.lineSeparator())));
        return ExitCode.OK;
    }

    private static String formatSection(String title, List<? extends Model> models) {
        // The section's name is also its JSON field, and the machine key that selects a board is "adapter".
        String heading = title.equals("adapters") ? "boards (machine key 'adapter')" : title;
        int width =
                models.stream().mapToInt(model -> model.name().length()).max().orElse(1);
        return models.stream()
                .map(model -> String.format(
                                Locale.ROOT,
                                "  %-" + width + "s  %s%n",
                                PlainText.of(model.name()),
                                PlainText.of(model.description()))
                        + formatSettings(model, width))
                .collect(Collectors.joining("", heading + ":" + System.lineSeparator(), ""));
    }

    /** A line under its model for each setting, with its machine key. */
    private static String formatSettings(Model model, int width) {
        if (!(model instanceof Configurable<?> configurable)) {
            return "";
        }
        return configurable.settings().stream()
                .map(setting -> PlainText.of(String.format(
                        Locale.ROOT,
                        "%s%s.%s: %s (%s; default: %s)",
                        " ".repeat(width + 6),
                        getPartKey(model),
                        setting.name(),
                        setting.description(),
                        setting.accepted(),
                        setting.defaultText())))
                .collect(Collectors.joining(
                        System.lineSeparator(), "", configurable.settings().isEmpty() ? "" : System.lineSeparator()));
    }

    private static String getPartKey(Model model) {
        if (model instanceof DriveModel) {
            return "drive.N";
        }
        return model instanceof HostModel ? "host" : model instanceof AdapterModel ? "adapter" : "chip";
    }
}
