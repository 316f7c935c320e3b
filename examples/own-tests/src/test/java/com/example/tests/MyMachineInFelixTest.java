package com.example.tests;

import java.nio.file.Path;
import javax.inject.Inject;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.trackzero.runtime.Machines;
import org.trackzero.scenario.Scenario;
import org.trackzero.testkit.PaxExamOptions;
import org.trackzero.testkit.TestBench;

@RunWith(PaxExam.class)
public class MyMachineInFelixTest {
    @Inject
    Machines machines;

    @Configuration
    public Option[] options() {
        return CoreOptions.options(PaxExamOptions.trackzero(), CoreOptions.junitBundles());
    }

    @Test
    public void myMachineReads() {
        try (TestBench bench = TestBench.on(machines)) {
            bench.start("my-machine.cfg").play(Scenario.read(Path.of("tests/boot-sector.tz")));
        }
    }
}
