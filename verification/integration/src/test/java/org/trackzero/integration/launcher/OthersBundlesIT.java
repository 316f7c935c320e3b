package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.integration.Built;
import org.trackzero.integration.TestBundle;
import org.trackzero.integration.outsider.HostBundle;
import org.trackzero.integration.outsider.MachineBundle;
import org.trackzero.integration.outsider.ThreadedHost;

/** Jars that users drop in, copy and remove, and components of theirs that cannot start. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class OthersBundlesIT {
    @TempDir
    private Path directory;

    /** File Install deals with the jars that have gone before those that have come. */
    private static void awaitDeployment(Launcher.Running console, Path deploy, String marker) throws Exception {
        Files.writeString(deploy.resolve(marker), "no jar");
        console.awaitMessage(marker);
    }

    @Test
    void removingACopyOfAShippedJarLeavesItsPartsInWithTheirState() throws Exception {
        Path deploy = Files.createDirectory(directory.resolve("deploy"));
        Path copy = Files.copy(Built.HOME.resolve("bundles/trackzero-fdc-wd177x.jar"), deploy.resolve("copy.jar"));
        try (Launcher.Running console = new Launcher(directory).start("run", "bare", "--deploy", "deploy")) {
            assertThat(console.send("write sector 9\nprint chip\n").readLine()).isEqualTo("chip = wd1772");
            Files.delete(copy);
            awaitDeployment(console, deploy, "marker.jar");

            assertThat(console.send("print sector\n").readLine()).isEqualTo("sector = 0x09");
            assertThat(console.finish().err()).hasLineCount(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.jar", "b.jar"})
    void aBundleGoesOnlyWithItsLastJar(String first) throws Exception {
        Path deploy = Files.createDirectory(directory.resolve("deploy"));
        Files.copy(TestBundle.write(deploy.resolve("a.jar"), MachineBundle.class), deploy.resolve("b.jar"));
        try (Launcher.Running console = new Launcher(directory).start("run", "bare", "--deploy", "deploy")) {
            assertThat(console.send("print chip\n").readLine()).isEqualTo("chip = wd1772");
            Files.delete(deploy.resolve(first));
            awaitDeployment(console, deploy, "one.jar");
            assertThat(console.send("lb -s | grep example\n").readLine()).contains("Active");

            Files.delete(deploy.resolve(first.equals("a.jar") ? "b.jar" : "a.jar"));
            awaitDeployment(console, deploy, "two.jar");
            assertThat(console.send("lb -s | grep example\nprint chip\n").readLine())
                    .isEqualTo("chip = wd1772");
        }
    }

    @Test
    void aMachineThatLacksAModelNamesTheReferenceThatItsComponentWaitsFor() throws Exception {
        Path jar = TestBundle.write(directory.resolve("needy.jar"), HostBundle.class, ThreadedHost.class);
        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
            Path manifest = inside.getPath("META-INF/MANIFEST.MF");
            Files.writeString(manifest, Files.readString(manifest).strip() + "\r\nService-Component: drives.xml\r\n");
            Files.writeString(inside.getPath("drives.xml"), """
                    <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="my.drives">
                      <implementation class="my.Drives"/>
                      <service><provide interface="org.trackzero.api.part.ModelProvider"/></service>
                      <reference name="calibration" interface="my.Calibration" target="(rpm=300)"/>
                    </scr:component>
                    """);
        }

        Launcher.Result result =
                new Launcher(directory).run("run", "bare", "-", "--bundle", "needy.jar", "--set", "drive.0=my-drive");

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err())
                .contains("'my-drive'", "my.drives", "example.hostbundle", "'calibration' to my.Calibration (rpm=300)")
                .hasLineCount(1);
    }
}
