import org.jspecify.annotations.NullMarked;

/** Finds plugins, assembles solvers from them, and runs problem files. It names no implementation. */
@NullMarked
module org.lcbc.app {
    requires transitive org.lcbc.api;
    requires transitive com.google.guice;
    requires com.google.common;
    requires jakarta.inject;
    requires info.picocli;
    requires org.tomlj;
    requires static org.jspecify;
}
