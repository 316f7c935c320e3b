package org.trackzero.wasm;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.emit.ProgramEmitter;

/**
 * Replaces {@link Stream#distinct} while TeaVM compiles. In TeaVM 0.16 it forgets the elements that it has seen whenever a
 * {@code flatMap} or {@code concat} before it moves to its next source, and so passes duplicates.
 */
public final class DistinctPatch implements ClassHolderTransformer {
    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        if (type.getName().equals("java.util.stream.impl.SimpleStreamImpl")) {
            ProgramEmitter emitter = ProgramEmitter.create(
                    type.getMethod(new MethodDescriptor("distinct", Stream.class)), context.getHierarchy());
            emitter.invoke(Replacement.class, "removeDuplicates", Stream.class, emitter.var(0, Stream.class))
                    .returnValue();
        }
    }

    /** The code that goes into the module. */
    public static final class Replacement {
        private Replacement() {}

        public static <T> Stream<T> removeDuplicates(Stream<T> source) {
            Set<T> seen = new HashSet<>();
            return source.filter(seen::add);
        }
    }
}
