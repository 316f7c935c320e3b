package org.trackzero.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkipCheckTest {
    @TempDir
    private Path checkout;

    private SkipCheck check;

    @BeforeEach
    void layOut() throws IOException {
        Files.createDirectories(checkout.resolve("config"));
        Files.writeString(checkout.resolve("config/allowed-skips"), "# A comment\n\nDriveTest: has one side\n");
        Files.createFile(checkout.resolve("os.rom")).toFile().setExecutable(true);
        check = new SkipCheck(checkout, Map.of("TRACKZERO_FIRMWARE", checkout.toString(), "PATH", checkout.toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <skipped>a.AbortedException: Assumption failed: TRACKZERO_FIRMWARE has no os.rom</skipped> | 1
            <skipped>a.AbortedException: Assumption failed: TRACKZERO_FIRMWARE has no other</skipped>  | 0
            <skipped>TRACKZERO_TEST_DATA has no os.rom</skipped>                                       | 0
            <skipped message="Environment variable [TRACKZERO_FIRMWARE] does not exist"/>              | 1
            <skipped message="Environment variable [TRACKZERO_TEST_DATA] does not exist"/>             | 0
            <skipped>os.rom is not installed</skipped>                                                 | 1
            <skipped>other is not installed</skipped>                                                  | 0
            <skipped>has one side</skipped>                                                            | 0
            <skipped message="is @Disabled"/>                                                          | 1
            """)
    void onlyAnAbsentInputOrAListedReasonExcusesASkip(String skip, int faults) throws Exception {
        Path reports = Files.createDirectories(checkout.resolve("drive/target/surefire-reports"));
        Files.writeString(
                reports.resolve("TEST-DriveTest.xml"),
                "<testsuite><testcase name='steps' classname='DriveTest'>" + skip + "</testcase></testsuite>");

        assertThat(check.faults()).hasSize(faults).allMatch(fault -> fault.contains("steps in DriveTest"));
    }

    @Test
    void aBuildThatLeftNoReportsFails() throws Exception {
        assertThat(check.faults()).containsExactly("there are no test reports");
    }
}
