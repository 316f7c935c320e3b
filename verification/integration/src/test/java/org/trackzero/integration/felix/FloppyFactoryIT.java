package org.trackzero.integration.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.FrameworkWiring;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;
import org.trackzero.floppy.Floppy;
import org.trackzero.floppy.FloppyFactory;
import org.trackzero.floppy.Parts;

/** A {@link Floppy} from the factory, in a framework whose bundles change under it. */
@ExtendWith(InFelix.class)
public class FloppyFactoryIT {
    private static final int COMMAND = 0xFE84;
    private static final int SECTOR_BYTES = 256;
    private static final int WRITE_SECTOR = 0xA0;

    private static Bundle findBundle(BundleContext context, String name) {
        return Stream.of(context.getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }

    private static Floppy buildFloppy(BundleContext context, List<String> warnings) {
        FloppyFactory factory = context.getService(context.getServiceReference(FloppyFactory.class));
        return factory.newBoardBuilder("acorn-1770").warnings(warnings::add).build();
    }

    private static void updateAndRefresh(BundleContext context, String name) throws BundleException {
        Bundle bundle = findBundle(context, name);
        bundle.update();
        CompletableFuture<Object> refreshed = new CompletableFuture<>();
        context.getBundle(0).adapt(FrameworkWiring.class).refreshBundles(List.of(bundle), refreshed::complete);
        refreshed.join();
    }

    private static void sendBytes(Floppy floppy, int count, int value) {
        for (int sent = 0, micros = 0; sent < count && micros < 3_000_000; micros += 8) {
            floppy.tick(8);
            if (floppy.drq()) {
                floppy.write(COMMAND + 3, value);
                sent++;
            }
        }
    }

    @Test
    public void survivesAnUpdateOfEachPartInTheMiddleOfAWrite(BundleContext context) throws Exception {
        Path image = Files.write(Files.createTempFile("factory", ".ssd"), new byte[204_800]);
        List<String> warnings = new CopyOnWriteArrayList<>();
        List<String> names = List.of(
                "org.trackzero.fdc.wd177x",
                "org.trackzero.drive.mechanics",
                "org.trackzero.adapter.bbc",
                "org.trackzero.drive.formats",
                "org.trackzero.runtime");
        try (Floppy floppy = buildFloppy(context, warnings)) {
            floppy.insert(0, image);
            floppy.write(0xFE80, 0x29);
            floppy.write(COMMAND + 2, 2);
            floppy.write(COMMAND, WRITE_SECTOR);
            for (String name : names) {
                sendBytes(floppy, 40, 7);
                updateAndRefresh(context, name);
                assertThat(floppy.isSuspended()).as(name).isFalse();
            }
            sendBytes(floppy, SECTOR_BYTES - 40 * names.size(), 7);
            floppy.tick(1000);

            assertThat(floppy.read(COMMAND)).isEqualTo(0x80);
            assertThat(floppy.save()).isTrue();
        }
        assertThat(Arrays.copyOfRange(Files.readAllBytes(image), 2 * SECTOR_BYTES, 3 * SECTOR_BYTES))
                .containsOnly(7);
        assertThat(warnings).isEmpty();
        Files.delete(image);
    }

    @Test
    public void suspendsForTheGracePeriodAndThenRunsWithoutThePart(BundleContext context) throws Exception {
        try (Floppy floppy = buildFloppy(context, new ArrayList<>())) {
            Bundle drives = findBundle(context, "org.trackzero.drive.mechanics");
            drives.stop();
            floppy.tick(1000);
            assertThat(floppy.isSuspended()).isTrue();
            assertThat(floppy.withParts(Parts::now)).isZero();

            while (floppy.isSuspended()) {
                Thread.onSpinWait();
            }
            assertThat(floppy.drive(0)).isEqualTo(Floppy.NO_DRIVE);
            drives.start();
            floppy.tick(1000);

            assertThat(floppy.drive(0)).isEqualTo("525-80ds");
        }
    }

    @Test
    public void providersNameTheirModelsAndTheStaticBuildersNameTheFactory(BundleContext context) throws Exception {
        assertThat(context.getServiceReferences(ModelProvider.class, "(trackzero.chip=wd1770)"))
                .hasSize(1);
        for (ServiceReference<ModelProvider> service : context.getServiceReferences(ModelProvider.class, null)) {
            Map<String, Class<? extends Model>> kinds = Map.of(
                    "chip", ControllerModel.class,
                    "drive", DriveModel.class,
                    "adapter", AdapterModel.class,
                    "format", ImageFormat.class,
                    "host", HostModel.class,
                    "machine", Preset.class);
            kinds.forEach((kind, type) -> assertThat(toList(service.getProperty("trackzero." + kind)))
                    .as("@ProvidesModels(%s) in %s", kind, service.getBundle())
                    .containsExactlyInAnyOrderElementsOf(context.getService(service).models().stream()
                            .filter(type::isInstance)
                            .map(Model::name)
                            .toList()));
        }
        assertThatThrownBy(() -> Floppy.board("acorn-1770").build()).hasMessageContaining("FloppyFactory");
    }

    private static List<String> toList(Object property) {
        return switch (property) {
            case null -> List.of();
            case String[] names -> List.of(names);
            default -> List.of(property.toString());
        };
    }
}
