package org.trackzero.packaging.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trackzero.media.Images;
import org.trackzero.packaging.Shell;

/**
 * A user who follows the manual, in a clone of the checkout with a home directory and a Maven repository of their
 * own.
 */
final class Reader {
    private static final String FIRMWARE = System.getenv("TRACKZERO_FIRMWARE");
    private static final Pattern PROMPT = Pattern.compile("[\\w-]+> (.*)");

    private final Path checkout;
    private final Shell shell;
    private final Set<String> builds = new HashSet<>();

    Reader(Path directory) throws IOException, InterruptedException {
        checkout = directory.resolve("my checkout");
        Path home = Files.createDirectory(directory.resolve("home"));
        // What is not yet committed counts too, so it is committed in a copy first.
        new Shell(directory).with("CHECKOUT", Shell.ROOT).run("""
                mkdir origin
                tar -C "$CHECKOUT" --exclude=.git --exclude=target --exclude=node_modules -cf - . | tar -C origin --no-same-owner -xf -
                (cd origin; git init -q; git add .; git -c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false commit -q --no-verify -m Copy)
                git clone -q origin 'my checkout'
                """);
        shell = new Shell(checkout)
                .with("HOME", home)
                .with("XDG_STATE_HOME", home)
                .with(
                        "MAVEN_USER_HOME",
                        System.getenv().getOrDefault("MAVEN_USER_HOME", System.getProperty("user.home") + "/.m2"))
                // Every Maven run and test JVM here is short, so start-up dominates its time.
                .with(
                        "MAVEN_OPTS",
                        "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xlog:disable -XX:+AutoCreateSharedArchive"
                                + " -XX:SharedArchiveFile=" + directory.resolve("maven.jsa"))
                .with(
                        "MAVEN_ARGS",
                        "-B -ntp -DargLine=-XX:TieredStopAtLevel=1 -Dmaven.repo.local="
                                + directory.resolve("repository") + " -Dmaven.repo.local.tail="
                                + System.getProperty("manual.downloads"));
        if (FIRMWARE != null) {
            shell.run("mkdir ~/roms; cp -R \"$TRACKZERO_FIRMWARE\"/. ~/roms");
        }
    }

    Shell shell() {
        return shell;
    }

    Path checkout() {
        return checkout;
    }

    /** Gives the reader the disks that the pages speak of, as new. */
    void takeDisks() throws IOException {
        Images images = Images.onClassPath();
        byte[] sectors = new byte[204_800];
        Arrays.fill(sectors, 512, sectors.length, (byte) 0xE5);
        // An empty catalogue that says 800 sectors.
        sectors[0x106] = 0x03;
        sectors[0x107] = 0x20;
        Files.write(checkout.resolve("games.ssd"), sectors);
        Files.write(
                checkout.resolve("games.ssd.rescue.tzd"),
                images.create(images.open(sectors, "games.ssd").disk(), "rescue.tzd"));
    }

    void type(String command) throws IOException, InterruptedException {
        skipWithoutRoms(command);
        if (command.matches("(\\.ci/run|tools/benchmark).*")) {
            // The first is what runs this test, and the second takes many minutes.
            assertThat(checkout.resolve(command.split(" ")[0])).isExecutable();
        } else if (!command.startsWith("./mvnw")) {
            shell.run(command);
        } else if (builds.add(command)) {
            shell.run(command.contains("-f examples/") ? command : shortenBuild(command));
        }
    }

    /** The build that runs this test has already checked the format of every module and run its tests. */
    private static String shortenBuild(String command) {
        return command.replace(" verify", " -Dquick validate")
                // The README's first command has compiled the sources, which have not changed since.
                .replace(" install", " -Dmaven.compiler.useIncrementalCompilation=false install")
                .replace(" spotless:apply", " -pl bundles/provider-tracker spotless:apply");
    }

    void play(Block scenario) throws IOException, InterruptedException {
        type("./trackzero run " + scenario.option("machine", "bbc-b") + " " + save(scenario, "scenario.tz"));
    }

    void start(Block machine) throws IOException, InterruptedException {
        type("./trackzero run " + save(machine, "machine.cfg") + " -");
    }

    private String save(Block block, String otherwise) throws IOException {
        String name = block.option("file", otherwise);
        Files.createDirectories(checkout.resolve(name).getParent());
        Files.writeString(checkout.resolve(name), block.text());
        return name;
    }

    /** Runs each {@code $} command, with the lines that follow a prompt as its input, and compares the rest. */
    void follow(Block transcript) throws IOException, InterruptedException {
        skipWithoutRoms(transcript.text());
        assertThat(transcript.text()).startsWith("$ ");
        for (String part : transcript.text().substring(2).split("(?m)^\\$ ")) {
            StringBuilder input = new StringBuilder();
            StringBuilder shown = new StringBuilder();
            part.lines().skip(1).forEach(line -> {
                Matcher prompt = PROMPT.matcher(line);
                boolean typed = prompt.matches();
                (typed ? input : shown).append(typed ? prompt.group(1) : line).append('\n');
            });
            String output = shell.feed(
                            input.toString(), part.lines().findFirst().orElseThrow())
                    .output()
                    .strip();
            String expected = shown.toString().strip();
            if (!output.matches("(?s)" + Pattern.quote(expected).replace("...", "\\E.*\\Q"))) {
                assertThat(output).isEqualTo(expected);
            }
        }
    }

    private static void skipWithoutRoms(String text) {
        assumeTrue(FIRMWARE != null || !text.contains("~/roms"), "TRACKZERO_FIRMWARE is not set");
    }
}
