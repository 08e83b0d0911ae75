package org.relibook.web.server;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.lang.management.ManagementFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This class has the JVM give unused memory back while the server is idle. The JVM would otherwise keep the largest
 * heap that it ever needed, and `java -jar` gives no place for flags.
 */
public final class HeapTrimmer {
    private static final Logger LOG = LoggerFactory.getLogger(HeapTrimmer.class);

    private HeapTrimmer() {}

    public static void giveBackWhenIdle() {
        setDefault("G1PeriodicGCInterval", "15000");
        setDefault("MinHeapFreeRatio", "10");
        setDefault("MaxHeapFreeRatio", "30");
    }

    private static void setDefault(String flag, String value) {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            if (jvm.getVMOption(flag).getOrigin() == VMOption.Origin.DEFAULT) {
                jvm.setVMOption(flag, value);
            }
        } catch (IllegalArgumentException anotherJvm) {
            LOG.debug("This JVM does not take {}", flag, anotherJvm);
        }
    }
}
