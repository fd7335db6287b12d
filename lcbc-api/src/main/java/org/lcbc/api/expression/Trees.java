package org.lcbc.api.expression;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Field;

/** Opens a {@link Field} to this package, and to nobody else. */
public final class Trees {
    /** What Field hands over as it is initialised. */
    public interface Access {
        Node node(Field field);

        List<Field> arguments(Field field);

        int variables(Field field);

        Field field(Node node, Field... arguments);
    }

    private static @Nullable Access access;

    private Trees() {}

    public static void grant(Access given) {
        access = given;
        // When a modular plugin is tested, this module is named while the engine and the test kit are on the class
        // path.
        ClassLoader loader = Trees.class.getClassLoader();
        if (loader != null) {
            Trees.class.getModule().addExports(Trees.class.getPackageName(), loader.getUnnamedModule());
        }
    }

    /** Holds the access as a constant, which the JIT can see through. */
    private static final class Granted {
        static final Access ACCESS = granted();
    }

    private static Access granted() {
        // Reading a constant of Field waits until that class is initialised.
        Objects.requireNonNull(Field.ZERO);
        return Objects.requireNonNull(access);
    }

    static Node nodeOf(Field field) {
        return Granted.ACCESS.node(field);
    }

    static List<Field> argumentsOf(Field field) {
        return Granted.ACCESS.arguments(field);
    }

    /** Bit v is set if the field depends on variable v. */
    static int variablesOf(Field field) {
        return Granted.ACCESS.variables(field);
    }

    static Field field(Node node, Field... arguments) {
        return Granted.ACCESS.field(node, arguments);
    }
}
