package org.lcbc.app.cli;

import java.util.concurrent.CountDownLatch;

/** Ctrl-C, SIGTERM and SIGHUP. They begin the JVM's shutdown, which a hook holds up until the command has ended. */
final class Signals implements Interruption {
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean deferred;
    private volatile boolean requested;

    Signals() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdShutdown, "lcbc-stop"));
    }

    @Override
    public void defer() {
        deferred = true;
    }

    @Override
    public boolean isRequested() {
        return requested;
    }

    /** Lets a shutdown go on. */
    void release() {
        ended.countDown();
    }

    private void holdShutdown() {
        requested = true;
        try {
            if (deferred) {
                ended.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
