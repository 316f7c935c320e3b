package org.trackzero.machine;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Supplier;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.drive.Drives;

/** Providers of models that are like the real ones but equal only to themselves, as those of an updated bundle are. */
final class Copies {
    /** Stands between a part and its callers. */
    interface Meddler {
        Object call(String method, Supplier<Object> real);
    }

    static final Meddler FAITHFUL = (method, real) -> real.get();

    private Copies() {}

    static ModelProvider drive(String name, Meddler meddler) {
        return of(DriveModel.class, Drives.model("35-80ds"), name, meddler);
    }

    /** A model called {@code mine} that is like the one that a key names. */
    static ModelProvider of(Guest guest, String key, String like, Meddler meddler) {
        Class<? extends Model> kind = key.equals("chip")
                ? ControllerModel.class
                : key.equals("adapter") ? AdapterModel.class : DriveModel.class;
        return of(kind, guest.catalog.find(kind, like).orElseThrow(), "mine", meddler);
    }

    private static ModelProvider of(Class<? extends Model> kind, Model real, String name, Meddler meddler) {
        Model model = (Model) Proxy.newProxyInstance(
                Copies.class.getClassLoader(),
                new Class<?>[] {kind},
                (self, method, arguments) -> switch (method.getName()) {
                    case "name" -> name;
                    case "equals" -> self == arguments[0];
                    case "create" ->
                        part(
                                method.getReturnType(),
                                meddler.call("create", () -> invoke(real, method, arguments)),
                                meddler);
                    default -> invoke(real, method, arguments);
                });
        return () -> List.of(model);
    }

    private static Object part(Class<?> kind, Object real, Meddler meddler) {
        return Proxy.newProxyInstance(
                Copies.class.getClassLoader(),
                new Class<?>[] {kind},
                (self, method, arguments) -> meddler.call(method.getName(), () -> invoke(real, method, arguments)));
    }

    private static Object invoke(Object target, Method method, Object[] arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
