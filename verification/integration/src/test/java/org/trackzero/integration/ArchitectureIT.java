package org.trackzero.integration;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.part.ModelProvider;

/** Who may know whom, checked on the jars that ship. A pattern stands for modules, so a new one is covered too. */
class ArchitectureIT {
    private static final String PARTS = "fdc-.*|drive-mechanics|drive-formats|adapter-.*|host-.*";
    private static final String PLAIN = PARTS + "|api|latch-engine|codec|cpu-.*";
    private static final long MAX_TYPES_IN_PACKAGE = 25;
    private static final Pattern MODULE = Pattern.compile("/trackzero-([^/]*)\\.jar!");

    private static List<Path> jars;
    private static JavaClasses classes;

    @BeforeAll
    static void importJars() {
        jars = Built.jars("lib", "bundles", "bundles/console", "bundles/window").stream()
                .filter(jar -> Built.module(jar).isPresent())
                .toList();
        classes = new ClassFileImporter()
                .importLocations(
                        jars.stream().map(jar -> Location.of(jar.toUri())).toList());
    }

    @ParameterizedTest(name = "{0} knows only {1}")
    @CsvSource({
        "api,             api",
        "codec,           api",
        "fdc-.*,          api|codec",
        "drive-mechanics, api",
        "drive-formats,   api|codec",
        "drive-media,     api|codec",
        "drive-filing,    api|codec",
        "latch-engine,    api",
        "adapter-.*,      api|latch-engine",
        "host-.*,         api|cpu-.*",
        "subsystem,       api|drive-media",
        "provider-tracker, api|subsystem",
        "floppy,          api|drive-media|subsystem|provider-tracker",
        "machine,         api|drive-media|subsystem",
        "scenario,        api|codec|drive-media|drive-filing|subsystem|machine",
        "runtime,         api|provider-tracker|subsystem|machine|scenario",
        "console,         api|drive-media|subsystem|machine|scenario|runtime",
        "window,          api|floppy|codec|drive-media|subsystem|machine|scenario|runtime",
        "drive-reports,   api|codec|drive-media|drive-filing",
        "matrix,          api|drive-media|subsystem|machine|scenario|runtime",
        "launcher,        api|codec|drive-media|drive-filing|drive-reports|subsystem|machine|scenario|runtime|matrix"
    })
    void aModuleKnowsOnlyThoseBelowIt(String modules, String allowed) {
        List<String> matching = jars.stream()
                .flatMap(jar -> Built.module(jar).stream())
                .filter(module -> module.matches(modules))
                .toList();
        assertThat(matching).isNotEmpty();
        for (String module : matching) {
            noClasses()
                    .that(in(module))
                    .should()
                    .dependOnClassesThat(resideInAPackage("org.trackzero..").and(not(in(module + "|" + allowed))))
                    .check(classes);
        }
    }

    @ParameterizedTest(name = "{0} uses none of {1}")
    @CsvSource({
        "host-.*,         adapter controller cable disk",
        "adapter-.*,      host",
        "fdc-.*,          host bus adapter",
        "drive-mechanics, host bus adapter controller",
        "drive-formats,   host bus adapter controller cable"
    })
    void aPartSeesOnlyItsOwnArrows(String modules, String hidden) {
        String[] packages = Stream.of(hidden.split(" "))
                .map(name -> "org.trackzero.api." + name)
                .toArray(String[]::new);
        noClasses()
                .that(in(modules))
                .should()
                .dependOnClassesThat(resideInAnyPackage(packages))
                .check(classes);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.trackzero.(**)").should().beFreeOfCycles().check(classes);
    }

    @Test
    void noPackageIsAHeap() {
        Map<String, Long> sizes = classes.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(sizes)
                .isNotEmpty()
                .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(MAX_TYPES_IN_PACKAGE));
    }

    @ParameterizedTest(name = "{0}.{1} knows only {2}")
    @CsvSource({
        "subsystem, text,      text",
        "subsystem, port,      text",
        "subsystem, state,     state",
        "subsystem, catalog,   text port",
        "subsystem, disks,     state",
        "subsystem, guarding,  port",
        "subsystem, wiring,    port guarding",
        "subsystem, parts,     text port state catalog disks guarding wiring",
        "machine,   threads,   threads",
        "machine,   keys,      keys",
        "machine,   host,      keys",
        "machine,   snapshots, keys host"
    })
    void aLayerKnowsOnlyThoseBelowIt(String module, String layer, String allowed) {
        String root = "org.trackzero." + module + ".";
        String[] known =
                Stream.of((layer + " " + allowed).split(" ")).map(root::concat).toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(root + layer)
                .should()
                .dependOnClassesThat(resideInAPackage(root + ".").and(not(resideInAnyPackage(known))))
                .check(classes);
    }

    @Test
    void theSubsystemHasNoHostNoFilesAndNoThreads() {
        noClasses()
                .that(in("subsystem"))
                .should()
                .dependOnClassesThat(resideInAPackage("java.nio.file..")
                        .or(describe(
                                "is a host or a file class",
                                type -> type.getName()
                                        .matches("org\\.trackzero\\.(api\\.host\\.Host|media\\.(DiskFiles?|File.*))"))))
                .orShould()
                .callMethodWhere(describe(
                        "starts a thread or waits for one",
                        call -> call.getTarget()
                                        .getFullName()
                                        .matches("java\\.lang\\.\\w+\\.(start|sleep|wait|join)\\(.*")
                                && !call.getTargetOwner().isEquivalentTo(String.class)))
                .check(classes);
    }

    @Test
    void floppyAndMachineReachThePartsOnlyThroughTheSubsystem() {
        noClasses()
                .that(in("floppy|machine"))
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                        "org.trackzero.subsystem.wiring",
                        "org.trackzero.subsystem.parts",
                        "org.trackzero.subsystem.guarding"))
                .check(classes);
    }

    @Test
    void onlyTheComponentsAndTheLauncherKnowOsgi() {
        noClasses()
                .that(not(in("runtime|console|launcher|provider-tracker")))
                .and()
                .doNotHaveSimpleName("FloppyFactory")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.osgi..", "org.apache.felix..")
                        .and(not(
                                resideInAnyPackage("org.osgi.annotation..", "org.osgi.service.component.annotations"))))
                .check(classes);
    }

    @Test
    void partsHaveNoThreadsLocksReflectionOrFiles() {
        noClasses()
                .that(in(PLAIN))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.util.concurrent..", "java.lang.reflect", "java.nio.file..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.lang\\.Thread.*|java\\.io\\.(File.*|RandomAccessFile)")
                .check(classes);
        noMethods()
                .that()
                .areDeclaredInClassesThat(in(PLAIN))
                .should()
                .haveModifier(JavaModifier.SYNCHRONIZED)
                .check(classes);
    }

    @Test
    void partsHaveNoStaticState() {
        fields().that()
                .areDeclaredInClassesThat(in(PLAIN))
                .and()
                .areStatic()
                .should()
                .beFinal()
                .check(classes);
    }

    @Test
    void partsNeverReadTheWallClock() {
        noClasses()
                .that(in(PLAIN))
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethodWhere(describe(
                        "asks java.time for the time",
                        call -> call.getTarget().getFullName().matches("java\\.time\\..*\\.(now|system\\w*)\\(.*")))
                .check(classes);
    }

    @Test
    void everyProviderIsPublishedWithAndWithoutAFramework() throws IOException {
        for (Path path : jars) {
            String module = Built.module(path).orElseThrow();
            List<String> providers = classes.that(in(module)).stream()
                    .filter(type -> !type.isInterface() && type.isAssignableTo(ModelProvider.class))
                    .map(JavaClass::getName)
                    .toList();
            assertThat(providers).as(module).hasSize(module.matches(PARTS) ? 1 : 0);
            try (JarFile jar = new JarFile(path.toFile())) {
                for (String provider : providers) {
                    assertThat(jar.getManifest().getMainAttributes().getValue("Service-Component"))
                            .contains(provider);
                    assertThat(jar.getInputStream(jar.getEntry("META-INF/services/" + ModelProvider.class.getName())))
                            .hasContent(provider);
                }
            }
        }
    }

    private static DescribedPredicate<JavaClass> in(String modules) {
        return describe(
                "are in " + modules,
                type -> type.getBaseComponentType()
                        .getSource()
                        .map(source -> MODULE.matcher(source.getUri().toString()))
                        .filter(jar -> jar.find() && jar.group(1).matches(modules))
                        .isPresent());
    }
}
