package org.trackzero.packaging.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.packaging.Shell;

/** Tries every block of every page, as CONTRIBUTING.md describes. That is also how the example projects are built. */
@EnabledOnOs({OS.LINUX, OS.MAC})
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class ManualIT {
    /** Their blocks need TeaVM and npm, so {@code bindings/wasm/test/manual.test.js} runs them. */
    private static final Set<String> WASM_PAGES =
            Set.of("docs/javascript.md", "docs/vectors.md", "bindings/wasm/README.md");

    @TempDir
    private static Path directory;

    private static Reader reader;
    private static List<Path> pages;
    private static List<Path> examples;

    @BeforeAll
    static void checkOut() throws Exception {
        reader = new Reader(directory);
        try (Stream<Path> walk = Files.walk(reader.checkout())) {
            List<Path> files = walk.filter(Files::isRegularFile)
                    .map(reader.checkout()::relativize)
                    .sorted()
                    .toList();
            // The README comes first, so that its first command meets a clone in which nothing is built.
            pages = files.stream()
                    .filter(file -> file.toString().endsWith(".md") && !file.startsWith("distribution"))
                    .sorted(Comparator.comparing(file -> !file.toString().equals("README.md")))
                    .toList();
            examples =
                    files.stream().filter(file -> file.startsWith("examples")).toList();
        }
    }

    @Order(1)
    @TestFactory
    Stream<DynamicNode> everyBlock() throws IOException {
        List<DynamicNode> all = new ArrayList<>();
        for (Path page : pages) {
            if (WASM_PAGES.contains(page.toString())) {
                continue;
            }
            List<DynamicNode> tests = new ArrayList<>();
            for (Block block : Block.in(Shell.ROOT.resolve(page))) {
                for (Step step : steps(block)) {
                    tests.add(dynamicTest(page + ":" + block.line(), () -> take(step, page + ":" + block.line())));
                }
            }
            all.add(dynamicContainer(page.toString(), tests));
        }
        return all.stream();
    }

    private interface Step {
        void take() throws Exception;
    }

    private static void take(Step step, String where) throws Exception {
        reader.takeDisks();
        try {
            step.take();
        } catch (AssertionError e) {
            throw new AssertionError(where + ": " + e.getMessage(), e);
        }
    }

    private static List<Step> steps(Block block) {
        return switch (block.language()) {
            case "sh" -> typed(block.text().replace("\\\n", " ").lines());
            case "yaml" ->
                typed(Pattern.compile("run: >\n((?: +[^- ].*\n| +--.*\n)+)")
                        .matcher(block.text())
                        .results()
                        .map(run -> run.group(1).replaceAll("\\s+", " ").replaceAll("\\$\\{\\{.*?}}", "1")));
            case "console" -> List.of(() -> reader.follow(block));
            case "tz" -> List.of(() -> reader.play(block));
            case "properties" -> List.of(() -> reader.start(block));
            case "java", "xml", "bnd" -> List.of(() -> isFromAnExample(block));
            case "text" -> List.of();
            default ->
                throw new AssertionError("no test knows a block of '" + block.language() + "':\n" + block.text());
        };
    }

    private static List<Step> typed(Stream<String> commands) {
        return commands.filter(command -> !command.isBlank())
                .<Step>map(command -> () -> reader.type(command))
                .toList();
    }

    private static void isFromAnExample(Block block) throws IOException {
        Pattern excerpt = Pattern.compile(
                Pattern.quote(block.text().replaceAll("\\s", "")).replace("//...", "\\E.*\\Q"));
        for (Path file : examples) {
            if (excerpt.matcher(Files.readString(Shell.ROOT.resolve(file)).replaceAll("\\s", ""))
                    .find()) {
                return;
            }
        }
        throw new AssertionError("no file under examples/ holds this:\n" + block.text());
    }

    @Test
    void everyExampleProjectIsBuiltByAPageAndHasPassedItsTests() throws Exception {
        List<Path> poms =
                examples.stream().filter(file -> file.endsWith("pom.xml")).toList();
        assertThat(poms).isNotEmpty();
        for (Path pom : poms) {
            assertThat(reader.shell().run("cat " + pom.getParent() + "/target/surefire-reports/*.txt"))
                    .containsPattern("Tests run: [1-9]")
                    .doesNotContainPattern("(Failures|Errors): [1-9]");
        }
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theExampleBundleCanBeDroppedIntoARunningLauncher() throws Exception {
        Process launcher = reader.shell()
                .builder("mkdir deploy; exec ./trackzero run bare --deploy deploy")
                .start();
        try (var in = new PrintWriter(launcher.outputWriter(), true);
                var out = launcher.inputReader()) {
            in.println("print drive.0");
            assertThat(out.readLine()).isEqualTo("drive.0 = 35-80ds");
            reader.shell().run("cp examples/drive-and-board/target/drive-and-board.jar deploy");
            String line;
            do {
                in.println("try { set drive.0 shugart-sa455 } { }\nprint drive.0");
                do {
                    line = out.readLine();
                } while (!line.startsWith("drive.0 = "));
            } while (!line.equals("drive.0 = shugart-sa455"));
            in.println("set adapter coco-disk\nset chip wd1773\ninsert 0 blank\nformat 0 pc-360\nscan 0\nprint good");
            assertThat(out.readLine()).isEqualTo("good = 720");
        } finally {
            launcher.destroy();
            launcher.waitFor();
        }
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            Path file = Shell.ROOT.resolve(page);
            Matcher link =
                    Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)").matcher(Files.readString(file));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (!link.group(2).isEmpty() && !anchors(target).contains(link.group(2)))) {
                    broken.add(page + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
