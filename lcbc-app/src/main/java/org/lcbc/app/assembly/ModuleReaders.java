package org.lcbc.app.assembly;

import java.io.Closeable;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The jars that a layer's class loader has opened. It never closes them itself. */
final class ModuleReaders implements Closeable {
    private final List<ModuleReader> opened = new ArrayList<>();
    private boolean closed;

    /** A finder of the same modules, whose readers are kept here. */
    ModuleFinder watching(ModuleFinder finder) {
        return new ModuleFinder() {
            @Override
            public Optional<ModuleReference> find(String name) {
                return finder.find(name).map(ModuleReaders.this::watching);
            }

            @Override
            public Set<ModuleReference> findAll() {
                return finder.findAll().stream()
                        .map(ModuleReaders.this::watching)
                        .collect(Collectors.toSet());
            }
        };
    }

    private ModuleReference watching(ModuleReference module) {
        return new ModuleReference(module.descriptor(), module.location().orElse(null)) {
            @Override
            public ModuleReader open() throws IOException {
                return ModuleReaders.this.open(module);
            }
        };
    }

    private synchronized ModuleReader open(ModuleReference module) throws IOException {
        if (closed) {
            throw new IOException("The plugins have been closed");
        }
        opened.add(module.open());
        return opened.get(opened.size() - 1);
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        for (ModuleReader reader : opened) {
            reader.close();
        }
    }
}
