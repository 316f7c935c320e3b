package org.trackzero.runtime.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineKeys;
import org.trackzero.runtime.Machines;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ConfigurationKeysTest {
    private final ConfigurationKeys keys = new ConfigurationKeys(Catalog.fromClassPath());

    @Test
    void bookkeepingAndBlankFieldsAreNoKeysAndPathsFollowTheFile() {
        Path file = Path.of("my etc", "machine.cfg").toAbsolutePath();
        Map<String, Object> properties = Map.of(
                "base",
                "bare",
                "seed",
                7L,
                "chip",
                " ",
                "disk.0",
                "games.ssd",
                ".request",
                1L,
                "service.pid",
                new String[] {"a", "b"},
                "felix.fileinstall.filename",
                file.toUri().toString());

        assertThat(keys.read(properties).keys())
                .containsEntry("seed", "7")
                .containsEntry("chip", "wd1772")
                .containsEntry("disk.0", file.resolveSibling("games.ssd").toString());
    }

    @Test
    void severalValuesAreRefusedByName() {
        for (Object several : List.of(new String[] {"35-80ds"}, new int[] {1}, List.of("35-80ds"))) {
            assertThatThrownBy(() -> keys.read(Map.of("base", "bare", "drive.0", several)))
                    .hasMessageContainingAll("drive.0", "a single value");
        }
    }

    @Test
    void metatypeDescribesEveryKeyOfTheFactory() throws Exception {
        Document metatype;
        try (InputStream in = getClass().getResourceAsStream("/OSGI-INF/metatype/org.trackzero.machine.xml")) {
            metatype = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(in);
        }

        assertThat(attributes(metatype, "Designate", "factoryPid")).containsExactly(Machines.FACTORY_PID);
        assertThat(attributes(metatype, "AD", "id"))
                .containsAll(MachineKeys.all())
                .allMatch(MachineKeys::isKey);
    }

    private static List<String> attributes(Document document, String tag, String name) {
        NodeList found = document.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> ((Element) found.item(i)).getAttribute(name))
                .toList();
    }
}
