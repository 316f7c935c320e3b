package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInput;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.contracts.AdapterContract;
import org.trackzero.contracts.DriveContract;
import org.trackzero.contracts.ImageFormatContract;
import org.trackzero.contracts.ModelContract;
import org.trackzero.machine.Catalog;

/** Each wrong part is a good one with one method changed, and must fail the test that is there for that fault. */
class WrongPartsTest {
    private static final Catalog CATALOG = Catalog.fromClassPath();

    private interface Fault<T> {
        Object instead(T good, Object[] arguments) throws Exception;
    }

    private static <T> T spoiled(Class<T> type, T good, String method, Fault<T> fault) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, called, arguments) -> {
                    try {
                        if (called.getName().equals("equals")) {
                            return proxy == arguments[0];
                        }
                        return called.getName().equals(method)
                                ? fault.instead(good, arguments)
                                : called.invoke(good, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    private static void assertFails(String test, ModelContract<?> contract) {
        assertThatThrownBy(() -> contract.getClass().getMethod(test).invoke(contract))
                .as(test)
                .isInstanceOf(InvocationTargetException.class);
    }

    private static void assertPasses(ModelContract<?> contract) {
        assertThat(contract.getClass().getMethods())
                .filteredOn(method -> method.isAnnotationPresent(Test.class))
                .isNotEmpty()
                .allSatisfy(test -> assertThatCode(() -> test.invoke(contract)).doesNotThrowAnyException());
    }

    private static ModelContract<?> drive(String method, Fault<Drive> fault) {
        DriveModel wrong = spoiled(
                DriveModel.class,
                CATALOG.find(DriveModel.class, "35-80ds").orElseThrow(),
                "create",
                (good, arguments) -> spoiled(Drive.class, good.create((DriveOptions) arguments[0]), method, fault));
        return new DriveContract() {
            @Override
            protected DriveModel model() {
                return wrong;
            }
        };
    }

    private static ModelContract<?> adapter(String method, Fault<AdapterModel> fault) {
        AdapterModel wrong = spoiled(
                AdapterModel.class,
                CATALOG.find(AdapterModel.class, "acorn-1770").orElseThrow(),
                method,
                fault);
        return new AdapterContract() {
            @Override
            protected AdapterModel model() {
                return wrong;
            }
        };
    }

    private static ModelContract<?> format(String method, Fault<ImageFormat> fault) {
        ImageFormat wrong = spoiled(
                ImageFormat.class, CATALOG.find(ImageFormat.class, "ssd").orElseThrow(), method, fault);
        return new ImageFormatContract() {
            @Override
            protected ImageFormat model() {
                return wrong;
            }
        };
    }

    @Test
    void partsWithNoFaultPass() {
        assertPasses(drive("", null));
        assertPasses(adapter("", null));
        assertPasses(format("", null));
    }

    @Test
    void wrongDrivesFail() {
        assertFails(
                "eachStepMovesOneCylinderAndOnlyTheFirstIsTrackZero",
                drive("trackZero", (good, none) -> good.cylinder() <= 1));
        assertFails("aProtectedDiskIsNeverWritten", drive("writeProtected", (good, none) -> false));
        assertFails("aWriteLandsOnTheDiskUnderTheHeadAndNowhereElse", drive("write", (good, burst) -> null));
        assertFails("announcesEveryChangeOfItsSignal", drive("watch", (good, watcher) -> null));
        assertFails(
                "anotherDriveCarriesOnFromItsSavedState",
                drive("load", (good, in) -> ((DataInput) in[0]).skipBytes(1000)));
    }

    @Test
    void wrongAdaptersFail() {
        assertFails("theDriverReachesEachRegister", adapter("drivenLines", (good, none) -> Set.of()));
        assertFails("theDriverSelectsEachSlotAndSideOrRefuses", adapter("slots", (good, none) -> 4));
        assertFails(
                "theDriverReachesEachRegister",
                adapter(
                        "driver",
                        (model, wires) -> spoiled(
                                Driver.class,
                                model.driver((Bus) wires[0], (Memory) wires[1]),
                                "read",
                                (good, register) -> good.read((int) register[0]) & 0x7F)));
        assertFails(
                "nothingThatAGuestDoesThrows",
                adapter(
                        "create",
                        (model, board) -> spoiled(
                                Adapter.class,
                                model.create((Board) board[0]),
                                "read",
                                (good, access) ->
                                        good.read(Objects.checkIndex((int) access[0], 0xFE88), (Width) access[1], (long)
                                                access[2]))));
        assertFails("hearsNothingOnceItIsPulledOut", adapter("create", (model, wires) -> {
            Board board = (Board) wires[0];
            board.controller().line(Controller.Output.INTERRUPT).listen(board.hostLine("nmi")::set);
            return model.create(board);
        }));
    }

    @Test
    void wrongFormatsFail() {
        assertFails(
                "anUpdateKeepsTheNewDataAndAllTheOld",
                format("update", (good, arguments) -> ((ImageBytes) arguments[1]).toArray()));
        assertFails(
                "keepsADeletedMarkAndABadCrcOrRefuses",
                format("update", (good, arguments) -> ((ImageBytes) arguments[1]).toArray()));
        assertFails(
                "isNeverSureOfNoiseAndReadsItOrRefuses",
                format("evidence", (good, image) -> Evidence.NONE.and(true, Clue.SIGNATURE, "planted")));
        assertFails("readsOrRefusesADamagedImage", format("read", (good, image) -> {
            Objects.checkIndex(511, ((ImageBytes) image[0]).size());
            return good.read((ImageBytes) image[0]);
        }));
        assertFails("readsBackEverySectorThatItWrote", format("create", (good, arguments) -> {
            byte[] image = good.create((Disk) arguments[0], (String) arguments[1]);
            image[50_000] ^= 1;
            return image;
        }));
    }
}
