package org.trackzero.testkit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives each test a fresh {@link TestMachine} and {@link TestBench} as parameters, and closes them after it. The
 * nearest annotation applies: the method's, then its class's, then an enclosing class's. They are confined to the
 * test's thread.
 *
 * <pre>
 * &#64;Test
 * &#64;WithMachine(value = "bbc-b", set = "drive.0=35-80ds")
 * void readsASector(TestMachine machine) {
 *     machine.insertFormatted(0, "dfs-80").select(0, 0, FM).exec(0x88).assertStatus(MOTOR_ON);
 * }
 * </pre>
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ExtendWith(MachineExtension.class)
public @interface WithMachine {
    /** A built-in machine, or the path of a machine file. */
    String value() default "bare";

    /** Machine keys as {@code KEY=VALUE}. */
    String[] set() default {};

    /** Whether the parts run as bundles in a Felix of this test's own, which {@code bundle} commands need. */
    boolean felix() default false;
}
