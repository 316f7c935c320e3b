package org.trackzero.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OwnTestsTest {
    private static final Pattern MODULE = Pattern.compile("<module>(.*)</module>");

    @Test
    void everyModuleWithCodeHasTestsOfItsOwn() throws IOException {
        List<Path> withCode = MODULE.matcher(Files.readString(Shell.ROOT.resolve("pom.xml")))
                .results()
                .map(module -> Shell.ROOT.resolve(module.group(1)))
                .filter(module -> Files.isDirectory(module.resolve("src/main/java")))
                .toList();
        assertThat(withCode).contains(Shell.ROOT.resolve("launcher")).allSatisfy(module -> {
            try (Stream<Path> files = Files.walk(module.resolve("src"))) {
                assertThat(files.filter(file -> file.startsWith(module.resolve("src/test/java"))))
                        .as("the tests of " + module)
                        .anyMatch(file -> file.toString().endsWith("Test.java"));
            }
        });
    }
}
