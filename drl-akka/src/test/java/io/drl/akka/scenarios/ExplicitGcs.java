package io.drl.akka.scenarios;

import static io.drl.akka.support.Patience.await;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.ListenerNotFoundException;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import javax.management.openmbean.CompositeData;

/** Counts the JVM's collections that {@code System.gc()} causes while it is open. */
final class ExplicitGcs implements NotificationListener, AutoCloseable {
    private final List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    private final Map<String, Long> lastHeard = new ConcurrentHashMap<>();
    private final AtomicInteger count = new AtomicInteger();

    ExplicitGcs() {
        for (GarbageCollectorMXBean collector : collectors) {
            lastHeard.put(collector.getName(), Long.MAX_VALUE);
            ((NotificationEmitter) collector).addNotificationListener(this, null, null);
            lastHeard.put(collector.getName(), collector.getCollectionCount());
        }
    }

    /** The count, once the JVM has announced every collection so far. */
    int count() {
        for (GarbageCollectorMXBean collector : collectors) {
            long finished = collector.getCollectionCount();
            await("news of the JVM's collections").until(() -> lastHeard.get(collector.getName()) >= finished);
        }
        return count.get();
    }

    @Override
    public void handleNotification(Notification notification, Object handback) {
        var info = GarbageCollectionNotificationInfo.from((CompositeData) notification.getUserData());
        long number = info.getGcInfo().getId();
        if (number > lastHeard.get(info.getGcName())) {
            if (info.getGcCause().equals("System.gc()")) {
                count.incrementAndGet();
            }
            lastHeard.put(info.getGcName(), number);
        }
    }

    @Override
    public void close() {
        for (GarbageCollectorMXBean collector : collectors) {
            try {
                ((NotificationEmitter) collector).removeNotificationListener(this);
            } catch (ListenerNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
