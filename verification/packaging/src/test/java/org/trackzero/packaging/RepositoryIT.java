package org.trackzero.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.resource.ResourceUtils;
import biz.aQute.resolve.Bndrun;
import biz.aQute.resolve.RunResolution;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.osgi.launch.Equinox;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.trackzero.api.part.Preset;
import org.trackzero.machine.Catalog;
import org.trackzero.packaging.smoke.Smoke;

/** bnd's resolver finds bundles in the archive's index, and what it finds runs on Equinox. */
@Tag("slow")
class RepositoryIT {
    private static final String MACHINE = "org.trackzero.model;filter:='(&(kind=machine)(name=bbc-b))'";

    @TempDir
    private static Path directory;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        home = Archive.unzip(directory.resolve("my programs"));
    }

    @Test
    void oneMachineBringsItsPartsAndNoOtherHost() throws Exception {
        assertThat(names(resolve(MACHINE)))
                .contains(
                        "trackzero-host-bbc.jar",
                        "trackzero-adapter-bbc-latch.jar",
                        "trackzero-fdc-wd177x.jar",
                        "trackzero-drive-mechanics.jar",
                        "trackzero-drive-formats.jar",
                        "org.apache.felix.scr.jar",
                        "org.apache.felix.configadmin.jar")
                .doesNotContain("trackzero-host-atari-st.jar", "trackzero-adapter-atari-dma.jar");
    }

    @Test
    void aModelThatNoBundleHasIsNotResolved() {
        assertThatThrownBy(() -> resolve(MACHINE.replace("bbc-b", "amiga"))).hasMessageContaining("amiga");
    }

    @Test
    void allMachinesAndTheConsoleBringTheWholeSetWhichRunsOnEquinox() throws Exception {
        List<String> machines = Catalog.fromClassPath().models(Preset.class).stream()
                .map(Preset::name)
                .toList();
        List<Path> jars = resolve(machines.stream()
                .map(name -> MACHINE.replace("bbc-b", name))
                .collect(Collectors.joining(",", "bnd.identity;id=org.trackzero.console,", "")));
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(names(jars))
                    .containsAll(names(files.toList()).stream()
                            .filter(name -> name.matches(
                                    "trackzero-(?!launcher|matrix|drive-reports|drive-filing|window|floppy).*\\.jar"))
                            .toList());
        }
        assertThat(onEquinox(jars))
                .containsOnlyKeys(machines)
                .allSatisfy((machine, printed) -> assertThat(printed)
                        .containsExactly(
                                "drive.0 = 525-40ds",
                                "good = " + (machine.matches("bbc-b|trs80-1") ? 400 : 360),
                                "bad = 0"));
    }

    /** Resolves the example's file, with other requirements in place of its machine. */
    private static List<Path> resolve(String requirements) throws Exception {
        String example = Files.readString(home.resolve("examples/bbc-b.bndrun"));
        assertThat(example).contains(MACHINE);
        Path file = Files.writeString(home.resolve("examples/test.bndrun"), example.replace(MACHINE, requirements));
        try (Bndrun run = Bndrun.createBndrun(null, file.toFile())) {
            RunResolution resolution = run.resolve().reportException();
            if (!resolution.isOK()) {
                throw resolution.exception;
            }
            return resolution.getOrderedResources().stream()
                    .map(resource -> ResourceUtils.getURI(resource).orElseThrow())
                    .map((URI uri) -> Path.of(uri))
                    .toList();
        }
    }

    private static List<String> names(List<Path> files) {
        return files.stream().map(file -> file.getFileName().toString()).toList();
    }

    @SuppressWarnings("unchecked")
    private static Map<String, List<String>> onEquinox(List<Path> jars) throws Exception {
        Framework equinox = new Equinox(
                Map.of(Constants.FRAMEWORK_STORAGE, directory.resolve("equinox").toString()));
        equinox.start();
        try {
            BundleContext context = equinox.getBundleContext();
            List<Bundle> bundles = new ArrayList<>();
            for (Path jar :
                    Stream.concat(jars.stream(), Stream.of(smokeBundle())).toList()) {
                bundles.add(context.installBundle(jar.toString(), Files.newInputStream(jar)));
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
            return context.getService(context.getServiceReferences(Map.class, "(smoke=*)")
                    .iterator()
                    .next());
        } finally {
            equinox.stop();
            equinox.waitForStop(30_000);
        }
    }

    private static Path smokeBundle() throws Exception {
        try (Builder builder = new Builder()) {
            builder.addClasspath(new File(Smoke.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
            builder.setProperty("Private-Package", Smoke.class.getPackageName());
            builder.setProperty("Bundle-Activator", Smoke.class.getName());
            Jar jar = builder.build();
            Path file = directory.resolve("smoke.jar");
            jar.write(file.toFile());
            return file;
        }
    }
}
