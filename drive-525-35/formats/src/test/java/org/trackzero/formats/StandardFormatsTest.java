package org.trackzero.formats;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.Model;
import org.trackzero.codec.DiskLayout;
import org.trackzero.contracts.ImageFormatContract;

/** Each built-in format. */
@ParameterizedClass
@MethodSource("all")
class StandardFormatsTest extends ImageFormatContract {
    @Parameter
    ImageFormat model;

    static Stream<Named<Model>> all() {
        return new StandardFormats()
                .models().stream().filter(ImageFormat.class::isInstance).map(model -> Named.of(model.name(), model));
    }

    @Override
    protected ImageFormat model() {
        return model;
    }

    /** Disks of two cylinders come first, as they are quick. Formats that know only whole disks pad them. */
    @Override
    protected Stream<Disk> sampleDisks() {
        return switch (model.name()) {
            case "scl" -> Stream.of(Specimens.read("scl", Specimens.fullScl()).disk());
            case "flex" ->
                Stream.of(Specimens.read("flex", Specimens.flex(35, 10, 10)).disk());
            case "trd" -> small("trdos-80ds");
            case "vdk" -> small("dragon-40");
            case "mgt" -> small("mgt-800");
            case "kaypro" -> small("kaypro-200");
            case "ti99", "d81", "cromemco", "opd", "jasmin", "fd", "h37", "os9", "oricdisk" ->
                Stream.of(GeometryTableTest.readSample(model.name()));
            default -> Stream.concat(small("dfs-40", "adfs-s", "st-360"), super.sampleDisks());
        };
    }

    private static Stream<Disk> small(String... layouts) {
        return Stream.of(layouts)
                .map(name -> DiskLayout.named(name).orElseThrow().resized(2, 1).formatted());
    }

    @Override
    protected List<ImageBytes> sampleImages() {
        return switch (model.name()) {
            case "scp" -> List.of(Specimens.named("scp", Specimens.scp(Specimens.pcDisk(2), 1)));
            case "stx" -> List.of(Specimens.named("stx", plainStx()));
            case "td0" -> List.of(Specimens.named("td0", Captured.teledisk(0, 0)));
            case "mfi" ->
                List.of(Specimens.named("mfi", Captured.mfi(Specimens.pcDisk(1).track(0, 0), false)));
            case "ipf" -> List.of(Specimens.named("ipf", Captured.ipf(2, 0, false)));
            case "kryoflux" ->
                List.of(ImageBytes.wrap(
                        "track00.0.raw", Captured.kryoFlux(Specimens.pcDisk(1).track(0, 0))));
            default -> super.sampleImages();
        };
    }

    /** The file's header, a track's header, and its only sector. */
    private static byte[] plainStx() {
        byte[] file = Specimens.put(new byte[16 + 16 + 512], 0, 'R', 'S', 'Y', 0, 3, 0, 1, 0, 0, 0, 1);
        return Specimens.put(file, 16, 16, 2, 0, 0, 0, 0, 0, 0, 1);
    }
}
