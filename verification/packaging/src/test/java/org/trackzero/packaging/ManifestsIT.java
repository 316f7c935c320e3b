package org.trackzero.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Attrs;
import aQute.bnd.osgi.Domain;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;

/** What each jar says of itself, against what it holds. */
class ManifestsIT {
    private static final String NAMESPACE = "org.trackzero.model";
    private static final Map<String, Class<? extends Model>> KINDS = Map.of(
            "machine", Preset.class,
            "host", HostModel.class,
            "adapter", AdapterModel.class,
            "chip", ControllerModel.class,
            "drive", DriveModel.class);

    static Stream<Named<Path>> jars() throws IOException {
        return Archive.moduleJars(Shell.ROOT).stream()
                .map(jar -> Named.of(jar.getFileName().toString(), jar));
    }

    @Test
    void theBomListsEveryJarAndNoOther() throws IOException {
        List<String> listed = Pattern.compile("<artifactId>(trackzero-(?!bom).*)</artifactId>")
                .matcher(Files.readString(Shell.ROOT.resolve("bom/pom.xml")))
                .results()
                .map(match -> match.group(1) + "-" + System.getProperty("trackzero.version") + ".jar")
                .toList();
        assertThat(jars().map(Named::getName)).containsExactlyInAnyOrderElementsOf(listed);
    }

    @ParameterizedTest
    @MethodSource("jars")
    void itsPomHasWhatMavenCentralDoesNotInherit(Path jar) {
        assertThat(jar.getParent().resolveSibling("pom.xml")).content().contains("<name>", "<description>");
    }

    @Test
    void eachJarIsAJavaModuleWithItsBundlesName() throws IOException {
        List<String> names = new ArrayList<>();
        for (Path jar : Archive.moduleJars(Shell.ROOT)) {
            String name = Domain.domain(jar.toFile()).getBundleSymbolicName().getKey();
            ModuleDescriptor module =
                    ModuleFinder.of(jar).find(name).orElseThrow().descriptor();
            assertThat(module.isAutomatic()).as(name + " has no module-info").isFalse();
            assertThat(module.provides().stream().flatMap(provided -> provided.providers().stream()))
                    .as("the providers of " + name)
                    .containsExactlyInAnyOrderElementsOf(findProviders(jar)
                            .map(provider -> provider.type().getName())
                            .toList());
            names.add(name);
        }
        assertThat(names).isNotEmpty().doesNotHaveDuplicates().allMatch(name -> name.startsWith("org.trackzero."));
    }

    @ParameterizedTest
    @MethodSource("jars")
    void capabilitiesNameThePublishedModels(Path jar) throws IOException {
        Set<String> declared = new TreeSet<>();
        for (Attrs capability : clauses(Domain.domain(jar.toFile()).getProvideCapability())) {
            if (capability.containsKey("name")) {
                Stream.of(capability.get("name").split(","))
                        .forEach(name -> declared.add(capability.get("kind") + " " + name.strip()));
            }
        }
        Set<String> published = new TreeSet<>();
        models(jar)
                .forEach(model -> KINDS.forEach((kind, type) -> {
                    if (type.isInstance(model)) {
                        published.add(kind + " " + model.name());
                    }
                }));
        assertThat(declared).as("capabilities in the module's bnd.bnd").containsExactlyInAnyOrderElementsOf(published);
    }

    @ParameterizedTest
    @MethodSource("jars")
    void requirementsNameThePartsOfEachMachine(Path jar) throws IOException {
        Set<String> needed = new TreeSet<>();
        models(jar)
                .filter(Preset.class::isInstance)
                .map(Preset.class::cast)
                .forEach(preset -> preset.keys().forEach((key, name) -> {
                    if (key.matches("adapter|chip|drive\\.\\d")
                            || (key.equals("host") && models(jar).noneMatch(HostModel.class::isInstance))) {
                        needed.add("(&(kind=" + key.split("\\.")[0] + ")(name=" + name + "))");
                    }
                }));
        assertThat(clauses(Domain.domain(jar.toFile()).getRequireCapability()).stream()
                        .map(requirement -> requirement.get("filter:"))
                        .filter(filter -> filter.contains("name=")))
                .as("requirements in the module's bnd.bnd")
                .containsExactlyInAnyOrderElementsOf(needed);
    }

    private static List<Attrs> clauses(Map<String, Attrs> header) {
        return header.entrySet().stream()
                .filter(clause -> clause.getKey().startsWith(NAMESPACE))
                .map(Map.Entry::getValue)
                .toList();
    }

    private static Stream<Model> models(Path jar) {
        return findProviders(jar).flatMap(provider -> provider.get().models().stream());
    }

    private static Stream<ServiceLoader.Provider<ModelProvider>> findProviders(Path jar) {
        return ServiceLoader.load(ModelProvider.class).stream()
                .filter(provider -> provider.type()
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath()
                        .endsWith("/" + jar.getFileName()));
    }
}
