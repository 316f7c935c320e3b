package com.example.tests;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.trackzero.api.disk.Encoding;
import org.trackzero.testkit.ScenarioTests;
import org.trackzero.testkit.StatusBit;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

@WithMachine(value = "bbc-b", set = "drive.0=35-80ds")
class MyMachineTest {
    @Test
    void aProtectedDiskIsNotWritten(TestMachine machine) {
        machine.insertFormatted(0, "dfs-80").play("protect 0 on")
                .select(0, 0, Encoding.FM).exec(0x00).seek(5)
                .writeSector(3, (byte) 0xFF)
                .assertStatus(StatusBit.MOTOR_ON, StatusBit.WRITE_PROTECT);
    }

    @TestFactory
    Stream<DynamicTest> scenarios() {
        return ScenarioTests.of(Path.of("tests"), "bbc-b", "my-machine.cfg");
    }
}
