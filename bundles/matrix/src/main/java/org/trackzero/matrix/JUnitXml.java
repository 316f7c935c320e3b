package org.trackzero.matrix;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.trackzero.api.text.PlainText;

/** The report that CI servers read: a suite for each scenario, and a case for each setup. */
final class JUnitXml {
    private final XMLStreamWriter xml;
    private final Rerun rerun;

    private JUnitXml(XMLStreamWriter xml, Rerun rerun) {
        this.xml = xml;
        this.rerun = rerun;
    }

    static void write(Path file, List<Outcome> outcomes, Rerun rerun) {
        StringWriter text = new StringWriter();
        try {
            new JUnitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text), rerun).document(outcomes);
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        ReportFiles.write(file, text + "\n");
    }

    private void document(List<Outcome> outcomes) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open(0, "testsuites");
        totals("trackzero", outcomes);
        Map<Path, List<Outcome>> suites = outcomes.stream()
                .collect(Collectors.groupingBy(
                        outcome -> outcome.trial().scenario(), LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<Path, List<Outcome>> suite : suites.entrySet()) {
            open(1, "testsuite");
            totals(suite.getKey().toString(), suite.getValue());
            for (Outcome outcome : suite.getValue()) {
                testCase(outcome);
            }
            close(1);
        }
        close(0);
        xml.close();
    }

    private void totals(String name, List<Outcome> outcomes) throws XMLStreamException {
        attribute("name", name);
        attribute("tests", outcomes.size());
        attribute("failures", Outcome.count(outcomes, Verdict.FAILED, Verdict.UNEXPECTED_PASS));
        attribute("errors", Outcome.count(outcomes, Verdict.CRASHED, Verdict.BAD_INPUT));
        attribute("skipped", Outcome.count(outcomes, Verdict.SKIPPED, Verdict.EXPECTED_FAILURE));
        time(outcomes.stream().mapToLong(Outcome::realNanos).sum());
    }

    private void testCase(Outcome outcome) throws XMLStreamException {
        open(2, "testcase");
        attribute("classname", className(outcome.trial().scenario()));
        attribute("name", outcome.trial().name());
        attribute("file", outcome.trial().scenario());
        time(outcome.realNanos());
        if (outcome.verdict() != Verdict.PASSED) {
            open(
                    3,
                    switch (outcome.verdict()) {
                        case SKIPPED, EXPECTED_FAILURE -> "skipped";
                        case FAILED, UNEXPECTED_PASS -> "failure";
                        default -> "error";
                    });
            attribute(
                    "message",
                    outcome.verdict() == Verdict.EXPECTED_FAILURE
                            ? "expected failure: " + outcome.headline()
                            : outcome.message());
            endWith(outcome.verdict().isProblem() ? Results.explanation(outcome, rerun) : List.of());
        }
        stream("system-out", outcome.printed());
        stream("system-err", outcome.warnings());
        close(2);
    }

    /**
     * Jenkins takes what follows the last dot for the class, and the rest for its package. So only directories make
     * dots.
     */
    private static String className(Path scenario) {
        return StreamSupport.stream(
                        Path.of(Trial.withoutExtension(scenario)).normalize().spliterator(), false)
                .map(Path::toString)
                .filter(name -> !name.equals(".."))
                .map(name -> name.replace('.', '_'))
                .collect(Collectors.joining("."));
    }

    private void stream(String name, List<String> lines) throws XMLStreamException {
        if (!lines.isEmpty()) {
            open(3, name);
            endWith(lines);
        }
    }

    private void endWith(List<String> lines) throws XMLStreamException {
        xml.writeCharacters(lines.stream().map(PlainText::of).collect(Collectors.joining("\n")));
        xml.writeEndElement();
    }

    private void time(long nanos) throws XMLStreamException {
        attribute("time", String.format(Locale.ROOT, "%.3f", nanos / 1e9));
    }

    private void attribute(String name, Object value) throws XMLStreamException {
        xml.writeAttribute(name, PlainText.of(value.toString()));
    }

    private void open(int depth, String name) throws XMLStreamException {
        newLine(depth);
        xml.writeStartElement(name);
    }

    private void close(int depth) throws XMLStreamException {
        newLine(depth);
        xml.writeEndElement();
    }

    private void newLine(int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
    }
}
