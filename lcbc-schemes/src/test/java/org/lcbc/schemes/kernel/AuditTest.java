package org.lcbc.schemes.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The trials here state their ratio of times, so nothing is timed. */
@Timeout(60)
class AuditTest {
    @Test
    void aFormIsUsedOnlyWhileItIsTheFaster() {
        Audit audit = new Audit(Duration.ofMinutes(1), Duration.ZERO);
        AtomicLong percent = new AtomicLong(5000);
        AtomicLong trials = new AtomicLong();
        DoubleSupplier ratio = () -> {
            trials.incrementAndGet();
            return percent.doubleValue() / 100;
        };

        while (trials.get() < 5) {
            assertThat(audit.allows(() -> ratio)).isFalse();
            LockSupport.parkNanos(1_000_000);
        }
        percent.set(40);
        while (!audit.allows(() -> ratio)) {
            LockSupport.parkNanos(1_000_000);
        }
        percent.set(5000);
        LockSupport.parkNanos(1_000_000);
        assertThat(audit.allows(() -> ratio)).isFalse();
        percent.set(40);
    }
}
