package org.lcbc.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.function.ToLongFunction;

/** The constants in which the two families of MPI differ. */
record Abi(long world, long int64, long sum, long errorsReturn, long inPlace, long statusesIgnore, int requestBytes) {
    private static final Abi MPICH = new Abi(0x44000000, 0x4c00083a, 0x58000003, 0x54000001, -1, 1, 4);

    /** The handles of Open MPI are the addresses of symbols, which no other library has. */
    static Abi of(NativeLibrary library) {
        ToLongFunction<String> handle =
                name -> Pointer.nativeValue(library.getGlobalVariableAddress("ompi_mpi_" + name));
        try {
            return new Abi(
                    handle.applyAsLong("comm_world"),
                    handle.applyAsLong("int64_t"),
                    handle.applyAsLong("op_sum"),
                    handle.applyAsLong("errors_return"),
                    1,
                    0,
                    8);
        } catch (UnsatisfiedLinkError notOpenMpi) {
            return MPICH;
        }
    }
}
