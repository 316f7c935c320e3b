package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.Model;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.contracts.AdapterContract;
import org.trackzero.contracts.HostContract;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;
import org.trackzero.testkit.TestBench;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

/** Every built-in board and host under its contract, and every board and drive in a whole machine. */
@WithMachine
class BuiltInPartsTest {
    private static final Catalog CATALOG = Catalog.fromClassPath();

    private static <T extends Model> Stream<Named<T>> listModels(Class<T> type) {
        return CATALOG.models(type).stream().map(model -> Named.of(model.name(), model));
    }

    private static byte[] createRandomBytes(int count) {
        byte[] bytes = new byte[count];
        new Random(1).nextBytes(bytes);
        return bytes;
    }

    static Stream<Named<DriveModel>> listDrives() {
        return listModels(DriveModel.class);
    }

    @ParameterizedTest
    @MethodSource("listDrives")
    void aControllerFormatsWritesAndReadsThroughEachDrive(DriveModel drive, TestBench bench) {
        byte[] data = createRandomBytes(256);
        bench.start("bare", "drive.0=" + drive.name(), "drive.0.rpm=300")
                .play("insert 0 blank", "format 0 trs80-fm-35", "repeat 3", "exec 0x59", "wait 50ms", "end")
                .writeSector(4, data)
                .assertTransferred()
                .readSector(4)
                .assertTransferred()
                .assertBytes(data)
                .assertFact("head.0", 3);
    }

    @Nested
    @ParameterizedClass
    @MethodSource("listBoards")
    class Boards extends AdapterContract {
        @Parameter
        AdapterModel model;

        static Stream<Named<AdapterModel>> listBoards() {
            return listModels(AdapterModel.class);
        }

        @Override
        protected AdapterModel model() {
            return model;
        }

        private TestMachine startMachine(TestBench bench) {
            Map<String, String> keys = Map.of(
                    "host", host().name(),
                    "adapter", model.name(),
                    "chip", chips().getFirst().name(),
                    "drive.0", drive().name());
            return bench.start(MachineSpec.of(keys, CATALOG))
                    .play("select 0", "write command 0xD0", "wait 1ms", "read status");
        }

        @Test
        void aScenarioWritesAndScansThroughIt(TestBench bench) {
            TestMachine test = startMachine(bench);
            List<Encoding> encodings = Stream.of(Encoding.values())
                    .filter(test.machine().driver().orElseThrow()::supports)
                    .toList();
            assertThat(encodings).isNotEmpty();
            for (Encoding encoding : encodings) {
                byte[] data = createRandomBytes(512);
                test.insert(
                                0,
                                DiskLayout.of(new Geometry(1, 1, encoding, 4, data.length, 1))
                                        .formatted())
                        .select(0, 0, encoding)
                        .exec(0x08)
                        .writeSector(1, data)
                        .assertTransferred()
                        .play("scan 0", "expect good 4");
                assertThat(test.bytes()).startsWith(data);
            }
        }

        @Test
        void randomAccessesCauseNoFaultWithTheChipRemoved(TestBench bench) {
            TestMachine test = startMachine(bench).set("chip", "none");
            Host host = test.machine().host();
            Random random = new Random(2);
            for (int i = 0; i < 2_000; i++) {
                AddressRange range =
                        model.ranges().get(random.nextInt(model.ranges().size()));
                int address = random.nextInt(range.first(), range.last() + 1);
                Width width = random.nextBoolean() ? Width.BYTE : Width.WORD;
                host.bus().read(address, width);
                host.bus().write(address, width, random.nextInt(width == Width.BYTE ? 0x100 : 0x10000));
                host.runUntil(host.now() + random.nextInt(200_000));
            }
            assertThat(test.machine().firstFault()).isEmpty();
        }
    }

    /** With no firmware. */
    @Nested
    @ParameterizedClass
    @MethodSource("listHosts")
    class Hosts extends HostContract {
        @Parameter
        HostModel model;

        static Stream<Named<HostModel>> listHosts() {
            return listModels(HostModel.class);
        }

        @Override
        protected HostModel model() {
            return model;
        }
    }
}
