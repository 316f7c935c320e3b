package org.trackzero.launcher.disk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Marks;
import org.trackzero.filing.EmptyDisks;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.ImageConverter;
import org.trackzero.subsystem.text.Names;

final class DiskNewCommand extends DiskCommand.Base {
    private static final String BLANK = "blank";
    private static final int TRS80_DIRECTORY = 17;
    private static final int TRS80_DIRECTORY_MARK = 0xFA;

    /** The default layout of each format or extension. */
    private static final Map<String, String> DEFAULT_LAYOUTS = Map.ofEntries(
            Map.entry("ssd", "dfs-80"),
            Map.entry("dsd", "dfs-80ds"),
            Map.entry("sdd", "watford-80"),
            Map.entry("ddd|dds", "watford-80ds"),
            Map.entry("ads", "adfs-s"),
            Map.entry("adm", "adfs-m"),
            Map.entry("adl|adf|adfs", "adfs-l"),
            Map.entry("st|msa|dim", "st-720"),
            Map.entry("img|ima", "pc-720"),
            Map.entry("jv1", "trs80-fm"),
            Map.entry("trd|scl|fdi|udi", "trdos-80ds"),
            Map.entry("mgt|sad", "mgt-800"),
            Map.entry("oric|oricdisk", "sedoric-80ds"),
            Map.entry("ti99", "ti99-90"),
            Map.entry("fd", "thomson-320"),
            Map.entry("opd|opu", "discovery-180"),
            Map.entry("cromemco", "cromemco-90"),
            Map.entry("jasmin", "jasmin-41"),
            Map.entry("edsk", "cpc-data"),
            Map.entry("jvc", "coco-35"),
            Map.entry("vdk", "dragon-40"),
            Map.entry("flx|flex", "flex-mfm-80ds"),
            Map.entry("d88|d77", "fm7-320"),
            Map.entry("kay|kaypro|logdisk", "kaypro-400"));

    /** The format that .dsk or .img denotes on a layout's machine. Many formats use these extensions. */
    private static final Map<String, String> FORMAT_BY_LAYOUT = Map.of(
            "sedoric-.*[.]dsk", "oric",
            "cpc-.*[.]dsk", "edsk",
            "(coco|dragon)-.*[.]dsk", "jvc",
            "flex-.*[.]dsk", "flex",
            "(msx|ibm)-.*[.]dsk", "img",
            "mgt-.*[.]dsk", "mgt",
            "kaypro-.*[.](dsk|img)", "kaypro");

    private final Supplier<Path> out =
            syntax.addParameter("IMAGE", Path.class, "The image file to create. Its extension selects the format.");

    private final Supplier<Optional<String>> layoutName = syntax.addOptionalParameter(
            "LAYOUT",
            String.class,
            "Such as dfs-40, adfs-l or st-800, or blank for an unformatted disk. The default depends on the extension.");

    private final Supplier<Boolean> force = syntax.addFlag("--force", "Replaces the image file if it exists.");

    DiskNewCommand(Tools.Factory tools) {
        super("new", "Creates an image file of a newly formatted disk.", tools);
    }

    @Override
    void run() {
        Path file = DiskFiles.fileOf(out.get());
        ImageConverter converter = new ImageConverter(images(), this::printMessage, false, force.get());
        String kind = getFormatOrExtension(file);
        String name = layoutName.get().orElseGet(() -> findDefaultLayout(file, kind));
        if (name.equalsIgnoreCase(BLANK)) {
            converter.create(Disk.blank(), out.get());
            printMessage(file + ": unformatted");
            return;
        }
        DiskLayout layout = DiskLayout.named(name)
                .orElseThrow(() -> new BadInputException(Names.unknown("layout", name, listLayoutNames())));
        Optional<byte[]> system = EmptyDisks.withFilingSystem(layout);
        byte[] filler = new byte[layout.geometry().size()];
        Arrays.fill(filler, (byte) layout.fill());
        boolean marksDirectory = layout.name().startsWith("trs80-fm") && kind.equals("jv1");
        Disk disk = layout.disk(
                system.orElse(filler),
                cylinder -> marksDirectory && cylinder == TRS80_DIRECTORY ? TRS80_DIRECTORY_MARK : Marks.DATA);
        converter.create(
                addProgressReporting(disk),
                Path.of(out.get() + (file.equals(out.get()) ? getFormatSelector(layout, kind) : "")));
        printMessage(file + ": " + layout.name() + ", " + layout.geometry()
                + (system.isPresent() ? ", with an empty file system" : ", with no file system"));
    }

    /** The format selector to append to the image's name; empty if none is needed. */
    private static String getFormatSelector(DiskLayout layout, String kind) {
        return FORMAT_BY_LAYOUT.entrySet().stream()
                .filter(entry -> (layout.name() + "." + kind).matches(entry.getKey()))
                .map(entry -> "@" + entry.getValue())
                .findFirst()
                .orElse("");
    }

    private static List<String> listLayoutNames() {
        return Stream.concat(DiskLayout.standard().stream().map(DiskLayout::name), Stream.of(BLANK))
                .toList();
    }

    /** The format that follows the image's name, or else its extension. */
    private String getFormatOrExtension(Path file) {
        String typed = out.get().toString();
        return file.equals(out.get())
                ? ImageBytes.extensionOf(typed.replaceFirst("(?i)\\.(gz|zip)$", ""))
                : typed.replaceFirst("@\\d+$", "")
                        .replaceFirst("(?s).*[@.]", "")
                        .toLowerCase(Locale.ROOT);
    }

    private static String findDefaultLayout(Path file, String kind) {
        return DEFAULT_LAYOUTS.entrySet().stream()
                .filter(entry -> kind.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(file + ": its extension has no default layout; give LAYOUT, one of "
                                + String.join(", ", listLayoutNames())));
    }
}
