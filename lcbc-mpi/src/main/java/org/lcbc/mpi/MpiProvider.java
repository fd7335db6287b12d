package org.lcbc.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcbc.api.InputException;
import org.lcbc.engine.ranks.Communicator;

/** Finds the library that belongs to the launcher, and starts it. The variable LCBC_MPI may name the file. */
public final class MpiProvider implements Communicator.Provider {
    private static final List<String> OPEN_MPI = List.of("libmpi.so.40");
    private static final List<String> MPICH = List.of("libmpich.so.12", "libmpi.so.12");

    /** For the service loader. */
    public MpiProvider() {}

    @Override
    public Communicator join(int size) {
        // UCX would take over SIGSEGV, by which the JVM finds null pointers.
        NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        c.getFunction("setenv").invokeInt(new Object[] {"UCX_ERROR_SIGNALS", "", 1});
        c.getFunction("setenv").invokeInt(new Object[] {"UCX_DEBUG_SIGNO", "0", 1});
        NativeLibrary library = load();
        MpiCommunicator communicator = new MpiCommunicator(Abi.of(library));
        if (communicator.size() != size) {
            communicator.close();
            throw new InputException(
                    "The launcher started " + size + " ranks, but " + library.getName() + " sees " + communicator.size()
                            + ", so it belongs to another MPI. Name the launcher's own library in LCBC_MPI.");
        }
        return communicator;
    }

    private static NativeLibrary load() {
        List<String> files = candidates();
        for (String file : files) {
            try {
                NativeLibrary library = NativeLibrary.getInstance(file);
                Functions.bind(library);
                return library;
            } catch (UnsatisfiedLinkError missing) {
                // The next one is tried.
            }
        }
        throw new InputException("A launcher of MPI started this process, but no library of MPI 3 could be loaded as "
                + String.join(" or ", files)
                + ". Name its file in LCBC_MPI; or set LCBC_MPI=none, so that each process runs by itself.");
    }

    /** Beside the launcher first, since the system's own MPI may be another. */
    private static List<String> candidates() {
        String named = System.getenv().getOrDefault("LCBC_MPI", "");
        if (!named.isEmpty()) {
            return List.of(named);
        }
        List<String> names = System.getenv("OMPI_COMM_WORLD_SIZE") != null
                ? OPEN_MPI
                : System.getenv("PMI_SIZE") != null
                        ? MPICH
                        : Stream.concat(OPEN_MPI.stream(), MPICH.stream()).toList();
        Stream<Path> beside = Stream.iterate(
                        ProcessHandle.current().parent(),
                        Optional::isPresent,
                        process -> process.flatMap(ProcessHandle::parent))
                .flatMap(process -> process.flatMap(each -> each.info().command()).stream())
                .filter(command -> command.matches(".*/(mpirun|mpiexec|[op]rte(run|d)?|hydra_pmi_proxy)[^/]*"))
                .map(Path::of)
                .flatMap(launcher -> Stream.of("../lib", "../lib64").map(launcher::resolveSibling))
                .flatMap(folder -> names.stream().map(folder::resolve));
        return Stream.concat(
                        beside.filter(Files::isRegularFile)
                                .map(file -> file.normalize().toString()),
                        names.stream())
                .distinct()
                .toList();
    }
}
