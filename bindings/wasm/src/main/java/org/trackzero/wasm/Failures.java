package org.trackzero.wasm;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.CorruptStateException;
import org.trackzero.api.part.UnknownModelException;

/** Passes exceptions to JavaScript, which throws them once WebAssembly has returned. */
final class Failures {
    @JSFunctor
    interface Handler extends JSObject {
        void handle(String errorClass, String message);
    }

    private static @Nullable Handler handler;

    private Failures() {}

    static void setHandler(Handler value) {
        handler = value;
    }

    static void report(RuntimeException failure) {
        if (handler == null) {
            throw failure;
        }
        String message = Objects.requireNonNullElseGet(failure.getMessage(), failure::toString);
        handler.handle(getErrorClass(failure), message);
    }

    /** Returns the name of the JavaScript class for {@code failure}. */
    static String getErrorClass(RuntimeException failure) {
        return switch (failure) {
            case CorruptStateException _ -> "CorruptStateError";
            case UnknownModelException _ -> "UnknownModelError";
            case BadInputException _ -> "BadInputError";
            case IllegalArgumentException _, IndexOutOfBoundsException _ -> "RangeError";
            default -> "Error";
        };
    }
}
