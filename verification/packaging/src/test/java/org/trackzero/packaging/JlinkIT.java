package org.trackzero.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A modular program that uses {@code Floppy}, linked into a runtime image without {@code --bind-services}. */
@EnabledOnOs({OS.LINUX, OS.MAC})
@Tag("slow")
class JlinkIT {
    private static final String PROGRAM = """
            package emulator;
            import org.trackzero.floppy.Floppy;
            class Main {
                void main() {
                    Floppy floppy = Floppy.board("beta-128").cpuHertz(3_500_000).build();
                    floppy.insert(0, new byte[655_360], "game.trd");
                    IO.println(floppy.drive(0) + " " + floppy.bytes(0).length);
                }
            }
            """;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theImageHoldsEveryPartThatFloppyLoads(boolean oneJar, @TempDir Path directory) throws Exception {
        List<Path> jars = oneJar
                ? List.of(Shell.ROOT.resolve("bundles/floppy/target/trackzero-floppy-"
                        + System.getProperty("trackzero.version") + "-all.jar"))
                : Archive.moduleJars(Shell.ROOT);
        Files.writeString(directory.resolve("module-info.java"), "module emulator { requires org.trackzero.floppy; }");
        Files.writeString(directory.resolve("Main.java"), PROGRAM);

        String output = new Shell(directory)
                .with("MODULES", jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)))
                .run("""
                        "$JAVA_HOME/bin/javac" -J-XX:TieredStopAtLevel=1 -p "$MODULES" -d classes *.java
                        "$JAVA_HOME/bin/jlink" -J-XX:TieredStopAtLevel=1 -p "$MODULES:classes" --add-modules emulator --output image
                        image/bin/java -m emulator/emulator.Main
                        """);

        assertThat(output).isEqualTo("525-86ds 655360\n");
    }
}
