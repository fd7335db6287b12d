package org.lcbc.app.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.FieldPlugin;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Plugin;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.KernelPlugin;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;

class RegistryTest {
    private static final Context CONTEXT = Context.of(2, 4, EquationKind.STEADY);
    private static final String THROW = "throw new IllegalStateException(\"boom\");";
    private static final String ONE = "return Field.ONE;";

    private static Map<String, byte[]> library;
    private static Map<String, byte[]> classes;
    private static Map<String, byte[]> module;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile(@TempDir Path scratch) throws Exception {
        library = Jars.compile(
                scratch,
                Map.of("Seven", "package seven; public class Seven { public static int get() { return 7; } }"));
        Path jar = Jars.write(scratch.resolve("seven-1.0.jar"), library);
        String seven = "return Field.constant(seven.Seven.get());";
        classes = Jars.compile(
                scratch,
                Map.of(
                        "Good", Jars.plugin("Good", "", "return \"good\";", ONE),
                        "Secretive",
                                Jars.plugin(
                                        "Secretive",
                                        "",
                                        "return \"secretive\";",
                                        "return context.get(Parameter.field(\"h\", \"\"));"),
                        "Twin", Jars.plugin("Twin", "", "return \"GOOD\";", ONE),
                        "Needy", Jars.plugin("Needy", "", "return \"needy\";", seven),
                        "Stillborn", Jars.plugin("Stillborn", THROW, "return \"stillborn\";", ONE),
                        "Unlinked", Jars.plugin("Unlinked", "seven.Seven.get();", "return \"unlinked\";", ONE),
                        "Nameless", Jars.plugin("Nameless", "", THROW, ONE),
                        "Faulty", Jars.plugin("Faulty", "", "return \"faulty\";", THROW)),
                jar);
        module = Jars.compile(
                scratch,
                Map.of(
                        "module-info",
                        "module third { requires org.lcbc.api; requires seven;"
                                + " provides org.lcbc.api.FieldPlugin with third.Named; }",
                        "Named",
                        "package third; "
                                + Jars.plugin(
                                        "Named",
                                        "",
                                        "return getClass().getModule().isNamed() ? \"named\" : \"unnamed\";",
                                        seven)),
                jar);
    }

    private Registry loaded() {
        return Registry.empty().withDirectory(folder);
    }

    private static double value(Registry registry, String name) {
        return registry.get(FieldPlugin.class, name)
                .create(CONTEXT)
                .constantValue()
                .orElseThrow();
    }

    private static Registry discoverWith(Path jar) throws IOException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            return Registry.discover();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void findsBuiltInPluginsInAnyLetterCase() {
        Provider<Mapping> provider = Registry.discover().get(MappingPlugin.class, "WAVY-Channel");
        assertThat(provider.kind()).isEqualTo(PluginKind.MAPPING);
        assertThat(provider.origin()).contains("mappings");
    }

    @Test
    void aPluginThatItsJarDoesNotDeclareIsNamed() throws IOException {
        Jars.write(folder.resolve("forgetful.jar"), Map.of("Good.class", classes.get("Good.class")));
        assertThatThrownBy(() -> loaded().get(FieldPlugin.class, "good"))
                .hasMessageContainingAll("forgetful.jar holds Good", Jars.FIELDS)
                .hasMessageNotContaining("--plugins");
    }

    @Test
    void aParameterThatIsReadButNotDeclaredIsThePluginsFault() throws IOException {
        Jars.plain(folder.resolve("a.jar"), classes, "Secretive");
        String problem =
                "equation = 'u_xx = 0'\ndomain = { type = 'interval', cells = 4 }\nexact = { type = 'secretive'%s }";
        Lcbc lcbc = Lcbc.create().withPlugins(folder);
        assertThatThrownBy(() -> lcbc.solver(Problem.parse(problem.formatted(""))))
                .hasMessageContainingAll("a.jar", "reads the parameter 'h'", "parameters()")
                .hasMessageNotContaining("Give it");
        assertThatThrownBy(() -> lcbc.solver(Problem.parse(problem.formatted(", h = 1"))))
                .hasMessageContainingAll("Unknown key 'h'", "must list it in parameters()");
    }

    @Test
    void aDirectoryOfClassesStandsForAJar() throws IOException {
        Files.write(folder.resolve("Good.class"), classes.get("Good.class"));
        assertThatThrownBy(() -> loaded().get(FieldPlugin.class, "good")).hasMessageContaining("holds Good");
        Files.createDirectories(folder.resolve(Jars.FIELDS).getParent());
        Files.writeString(folder.resolve(Jars.FIELDS), "Good");
        assertThat(value(loaded(), "good")).isEqualTo(1);
    }

    /** The library's class is first needed in create(), so it is found only while its jar is open. */
    @ParameterizedTest
    @ValueSource(strings = {"needy", "named"})
    void closingReleasesTheJars(String name) throws IOException {
        Jars.write(folder.resolve("seven-1.0.jar"), library);
        Jars.write(folder.resolve("third.jar"), module);
        Jars.plain(folder.resolve("needy.jar"), classes, "Needy");
        Registry closed = loaded();
        closed.close();
        assertThatThrownBy(() -> value(closed, name)).hasMessageContaining("failed in create()");
        assertThat(value(loaded(), name)).isEqualTo(7);
    }

    @Test
    void aThirdPartyKeepsANameThatWasBuiltInLater() {
        KernelPlugin own = new KernelPlugin() {
            @Override
            public String name() {
                return "vector";
            }

            @Override
            public String description() {
                return "mine";
            }

            @Override
            public Kernel.Factory create(Context context) {
                throw new InputException("not called");
            }
        };
        Registry registry = Registry.discover().with(own);
        assertThat(registry.get(KernelPlugin.class, "vector").description()).isEqualTo("mine");
        assertThatThrownBy(() -> registry.with(own)).hasMessageContaining("Duplicate name");
    }

    @Test
    void aMissSuggestsTheNearestAndListsAll() {
        assertThatThrownBy(() -> Registry.discover().get(MappingPlugin.class, "anulus"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Did you mean 'annulus'?", "box", "rectangle");
    }

    @Test
    void loadsModulesPlainJarsAndTheirLibrariesTogether() throws IOException {
        Jars.plain(folder.resolve("1 native (copy).jar"), classes, "Needy");
        Jars.write(folder.resolve("third.jar"), module);
        Jars.write(folder.resolve("seven-1.0.jar"), library);
        Files.writeString(folder.resolve("README.txt"), "not a jar");
        Registry registry = loaded();
        assertThat(value(registry, "needy")).isEqualTo(7);
        assertThat(value(registry, "named")).isEqualTo(7);
        assertThat(registry.list())
                .extracting(Provider::origin)
                .containsExactly(
                        folder.resolve("third.jar").toString(),
                        folder.resolve("1 native (copy).jar").toString());
    }

    @Test
    void loadsSeveralDirectoriesEachOnce() throws IOException {
        Path a = Jars.plain(folder.resolve("a/good.jar"), classes, "Good").getParent();
        Path b = Jars.plain(folder.resolve("b/needy.jar"), classes, "Needy").getParent();
        Registry registry = Registry.empty().withDirectory(a).withDirectory(b).withDirectory(a.resolve("."));
        assertThat(registry.names(FieldPlugin.class)).containsExactly("good", "needy");
        assertThatThrownBy(() -> registry.withDirectory(folder.resolve("c"))).hasMessageContaining("no such");
    }

    @Test
    void seesTheContextClassLoader() throws IOException {
        Registry registry = discoverWith(Jars.plain(folder.resolve("good.jar"), classes, "Good"));
        assertThat(registry.get(FieldPlugin.class, "good").origin()).isEqualTo("good.jar");
    }

    @Test
    void worksWithTheFrameworkOnTheClassPath() throws Exception {
        Jars.write(folder.resolve("plugins/third.jar"), module);
        Path good = Jars.plain(folder.resolve("good.jar"), classes, "Good");
        URL[] path = {
            Jars.location(Plugin.class).toUri().toURL(),
            Jars.location(Registry.class).toUri().toURL(),
            good.toUri().toURL()
        };
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(path, null)) {
            Thread.currentThread().setContextClassLoader(null);
            Class<?> type = loader.loadClass(Registry.class.getName());
            Method withDirectory = type.getMethod("withDirectory", Path.class);
            Object registry = withDirectory.invoke(type.getMethod("discover").invoke(null), folder.resolve("plugins"));
            assertThat(type.getMethod("list").invoke(registry))
                    .hasToString("[field plugin 'good', field plugin 'unnamed']");
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Good", "Twin"})
    void aDuplicateNameNamesBothJars(String second) throws IOException {
        Jars.plain(folder.resolve("old.jar"), classes, "Good");
        Jars.plain(folder.resolve("new.jar"), classes, second);
        assertThatThrownBy(this::loaded)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("old.jar", "new.jar");
    }

    @Test
    void aCorruptJarIsNamed() throws IOException {
        Path jar = Jars.plain(folder.resolve("cut.jar"), classes, "Good");
        Files.write(jar, Arrays.copyOf(Files.readAllBytes(jar), 200));
        assertThatThrownBy(this::loaded)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cut.jar", "corrupt");
    }

    @Test
    void aJarForANewerJavaIsNamed() throws IOException {
        Path jar = Jars.plain(folder.resolve("future.jar"), Jars.fromTheFuture(classes, "Good.class"), "Good");
        assertThatThrownBy(this::loaded).hasMessageContainingAll("future.jar", "newer Java");
        assertThatThrownBy(() -> discoverWith(jar)).hasMessageContainingAll("future.jar", "newer Java");
        Jars.write(jar, Jars.fromTheFuture(module, "module-info.class"));
        assertThatThrownBy(this::loaded).hasMessageContainingAll("future.jar", "newer Java");
    }

    @Test
    void aModuleWithoutItsLibraryIsNamed() throws IOException {
        Jars.write(folder.resolve("third.jar"), module);
        assertThatThrownBy(this::loaded)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("third.jar", "seven");
    }

    @ParameterizedTest
    @CsvSource({"Stillborn, boom", "Nameless, boom", "Faulty, boom", "Unlinked, seven.Seven", "Needy, seven.Seven"})
    void aProviderThatThrowsIsNamedWithItsCause(String className, String cause) throws IOException {
        Path jar = Jars.plain(folder.resolve("bad.jar"), classes, className);
        assertThatThrownBy(() -> value(loaded(), className))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("bad.jar", cause);
        assertThatThrownBy(() -> value(discoverWith(jar), className))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("bad.jar", cause);
    }
}
