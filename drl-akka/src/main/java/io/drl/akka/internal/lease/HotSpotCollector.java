package io.drl.akka.internal.lease;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.drl.akka.internal.settings.Tuning;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;

/** HotSpot's collectors. It needs the module {@code jdk.management}. */
public final class HotSpotCollector implements JvmCollector {
    private static final String G1_INTERVAL = "G1PeriodicGCInterval";
    private static final String G1_MILLIS = "100";

    private final HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    private final List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();

    /** G1 stops the world for {@code System.gc()}, but not for its periodic collection, which can be turned on. */
    private final boolean periodic = isOn("UseG1GC") && isOn("G1PeriodicGCInvokesConcurrent");

    private final boolean concurrent =
            periodic || isOn("UseZGC") || (isOn("UseShenandoahGC") && isOn("ExplicitGCInvokesConcurrent"));
    private boolean turnedOn;
    private long youngAtRequest;

    private boolean isOn(String flag) {
        try {
            return vm != null && Boolean.parseBoolean(vm.getVMOption(flag).getValue());
        } catch (IllegalArgumentException noSuchFlag) {
            return false;
        }
    }

    @Override
    public boolean isConcurrent() {
        return concurrent;
    }

    @Override
    public long collections() {
        return collectors.stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }

    @Override
    public void request() {
        youngAtRequest = youngCollections();
        if (!periodic) {
            System.gc();
        } else if (vm.getVMOption(G1_INTERVAL).getValue().equals("0")) {
            // Any other value is the user's, or another actor system's, and does the job.
            vm.setVMOption(G1_INTERVAL, G1_MILLIS);
            turnedOn = true;
        }
    }

    @Override
    public boolean isUnfinished() {
        return periodic && youngCollections() - youngAtRequest < Tuning.G1_COLLECTIONS_TO_AGE;
    }

    private long youngCollections() {
        return collectors.stream()
                .filter(collector -> collector.getName().equals("G1 Young Generation"))
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }

    @Override
    public void withdraw() {
        if (turnedOn && vm.getVMOption(G1_INTERVAL).getValue().equals(G1_MILLIS)) {
            vm.setVMOption(G1_INTERVAL, "0");
        }
        turnedOn = false;
    }
}
