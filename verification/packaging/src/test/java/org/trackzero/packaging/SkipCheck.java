package org.trackzero.packaging;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Fails if a test of the last build skipped although it had its inputs. It runs after Maven, in the checkout, as a
 * source file, and so uses only the JDK.
 */
record SkipCheck(Path checkout, Map<String, String> environment) {
    private static final Pattern NO_FILE = Pattern.compile("(TRACKZERO_\\w+) has no (\\S+)");
    private static final Pattern NO_VARIABLE =
            Pattern.compile("(?:Environment variable \\[)?(TRACKZERO_\\w+)(?:] does not exist| is not set)");
    private static final Pattern NO_PROGRAM = Pattern.compile("(\\S+) is not installed");

    public static void main(String[] arguments) throws Exception {
        List<String> faults = new SkipCheck(Path.of("").toAbsolutePath(), System.getenv()).faults();
        faults.forEach(System.err::println);
        System.exit(faults.isEmpty() ? 0 : 1);
    }

    List<String> faults() throws Exception {
        List<String> allowed = Files.readAllLines(checkout.resolve("config/allowed-skips")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        List<Path> reports = reports();
        List<String> faults = new ArrayList<>(reports.isEmpty() ? List.of("there are no test reports") : List.of());
        for (Path report : reports) {
            NodeList skips = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(report.toFile())
                    .getElementsByTagName("skipped");
            for (int i = 0; i < skips.getLength(); i++) {
                Element test = (Element) skips.item(i).getParentNode();
                String reason = reason((Element) skips.item(i));
                String skip = test.getAttribute("classname") + ": " + reason;
                if (!lacksInput(reason) && allowed.stream().noneMatch(skip::matches)) {
                    faults.add("skipped although it had its inputs: " + test.getAttribute("name") + " in " + skip);
                }
            }
        }
        return faults;
    }

    private List<Path> reports() throws Exception {
        try (Stream<Path> files = Files.walk(checkout, 7)) {
            return files.filter(file -> checkout.relativize(file)
                            .toString()
                            .replace('\\', '/')
                            .matches("(?!target/|examples/).*/target/\\w+-reports/TEST-[^/]*\\.xml"))
                    .toList();
        }
    }

    /** A condition gives its reason as an attribute, and an assumption as the first line of a stack trace. */
    private static String reason(Element skipped) {
        String text = skipped.hasAttribute("message") ? skipped.getAttribute("message") : skipped.getTextContent();
        return text.lines().findFirst().orElse("").replaceFirst("^(\\S+Exception: )?(Assumption failed: )?", "");
    }

    private boolean lacksInput(String reason) {
        Matcher file = NO_FILE.matcher(reason);
        if (file.matches()) {
            return !environment.containsKey(file.group(1))
                    || !Files.exists(Path.of(environment.get(file.group(1)), file.group(2)));
        }
        Matcher variable = NO_VARIABLE.matcher(reason);
        if (variable.matches()) {
            return environment.getOrDefault(variable.group(1), "").isEmpty();
        }
        Matcher program = NO_PROGRAM.matcher(reason);
        return program.matches()
                && Stream.of((environment.get("PATH") + File.pathSeparator + "/usr/games").split(File.pathSeparator))
                        .noneMatch(directory -> Files.isExecutable(Path.of(directory, program.group(1))));
    }
}
