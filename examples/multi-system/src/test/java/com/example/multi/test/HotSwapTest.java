package com.example.multi.test;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.composite;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.options;

import com.example.multi.scheduler.Computer;
import com.example.multi.scheduler.Scheduler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.util.Filter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** The whole emulator in a plain Felix, with no Trackzero launcher, host or runtime. */
@RunWith(PaxExam.class)
public class HotSwapTest {
    private static final int MAX_FRAME_COUNT = 5000;
    private static final int ERROR_BITS = 0x7F;

    @Rule
    public final TemporaryFolder directory = new TemporaryFolder();

    @Inject
    private BundleContext context;

    @Inject
    private Scheduler scheduler;

    @Inject
    @Filter("(machine=bbc)")
    private Computer bbc;

    @Inject
    @Filter("(machine=st)")
    private Computer st;

    @Configuration
    public Option[] configure() throws IOException {
        try (Stream<Path> dependencies = Files.list(Path.of("target/bundles"))) {
            Stream<Path> own = Stream.of("drive", "scheduler", "bbc", "st")
                    .map(name -> Path.of("target", name, "multi-system-" + name + ".jar"));
            return options(
                    frameworkProperty("org.trackzero.grace").value("60000"),
                    frameworkProperty("org.ops4j.pax.logging.DefaultServiceLog.level").value("WARN"),
                    composite(Stream.concat(dependencies.sorted(), own)
                            .map(jar -> bundle(jar.toUri().toString()))
                            .toArray(Option[]::new)),
                    junitBundles());
        }
    }

    private Bundle findBundle(String name) {
        return Stream.of(context.getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    public void swapsTheDriveBundleDuringAWriteAndRewinds() throws Exception {
        Path bbcImage = Files.write(directory.getRoot().toPath().resolve("bbc.ssd"), new byte[204_800]);
        Path stImage = Files.write(directory.getRoot().toPath().resolve("st.st"), new byte[737_280]);
        bbc.insert(bbcImage);
        st.insert(stImage);
        scheduler.run(() -> bbc.startWrite(3, 0x11));
        scheduler.runUntil(() -> bbc.getByteCount() > 100, MAX_FRAME_COUNT);

        // The BBC's drive goes in the middle of the sector. The ST, on the same thread, writes its own meanwhile.
        Bundle drive = findBundle("com.example.multi.drive");
        drive.stop();
        scheduler.run(() -> st.startWrite(2, 0x22));
        scheduler.runUntil(() -> st.getStatus() >= 0, MAX_FRAME_COUNT);
        assertEquals(0, st.getStatus() & ERROR_BITS);
        assertTrue(bbc.getByteCount() > 100 && bbc.getByteCount() < 256);

        drive.update();
        drive.start();
        scheduler.runUntil(() -> bbc.getStatus() >= 0, MAX_FRAME_COUNT);
        assertEquals(0, bbc.getStatus() & ERROR_BITS);

        // Both machines write again, and are rewound to before that.
        scheduler.saveCheckpoint();
        scheduler.run(() -> Stream.of(bbc, st).forEach(computer -> computer.startWrite(3, 0x33)));
        scheduler.runUntil(() -> bbc.getStatus() >= 0 && st.getStatus() >= 0, MAX_FRAME_COUNT);
        scheduler.rewind();

        findBundle("com.example.multi.bbc").stop();
        findBundle("com.example.multi.st").stop();
        assertEquals(0x11, Files.readAllBytes(bbcImage)[3 * 256 + 255]);
        assertEquals(0x22, Files.readAllBytes(stImage)[512 + 511]);
        assertEquals(0, Files.readAllBytes(stImage)[2 * 512]);
        assertEquals(0x33, Files.readAllBytes(stImage.resolveSibling("st.st.backup.st"))[2 * 512]);
    }
}
