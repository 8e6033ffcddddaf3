package io.drl.akka.internal.settings;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The values that trade time against memory or delay, each with its reason. None bears on safety. */
public final class Tuning {
    // Tracing

    /** The fewest new refobs that pay for a trace that nobody asked for. */
    public static final int REFOBS_PER_TRACE = 256;

    /** How many objects of a trace one spawn pays for. */
    public static final int OBJECTS_PER_SPAWN = 32;

    // Turns

    /** Keeping an envelope costs more than making one, so an actor with many recipients seldom does. */
    public static final int KEEP_ENVELOPE_EVERY = 64;

    /** A thread drops its list of found refobs if one message had more than this, lest it keep the space for good. */
    public static final int MOST_SCRATCH_REFOBS = 1024;

    /** Enough stacks of dirty actors that two spawning threads seldom share one. It must be a power of two. */
    public static final int DIRTY_STACKS = 32;

    /** How many of a library's wrappers are searched for the user's class. Akka's deepest has about a dozen. */
    public static final int MOST_NAME_OBJECTS = 64;

    /** How many of a builder's cases are searched. The first is nearly always the user's. */
    public static final int MOST_NAME_CASES = 8;

    /** How long {@code Refob.root} waits for an actor to show whether it is managed. A start should be far shorter. */
    public static final Duration ROOT_START_LIMIT = Duration.ofSeconds(5);

    /** So many bits index the recently collected paths. That is 128 KB, and covers the dead letters that come soon. */
    public static final int COLLECTED_PATH_BITS = 14;

    // The inline detector

    /** An actor is young, for the inline detector, until it has taken more snapshots than this. Most cycles die by then. */
    public static final int YOUNG_SNAPSHOTS = 3;

    /** How often the inline detector looks for a cycle from one actor, so that a long life pays for few attempts. */
    public static final byte YOUNG_ATTEMPTS = 32;

    /** How often a release is tried again on an actor that is briefly busy, before it is left to a visit. */
    public static final int SETTLE_RETRIES = 2;

    /** The largest cycle that it finds. It holds every member's turn meanwhile, and searches them linearly. */
    public static final int MOST_INLINE_MEMBERS = 12;

    // The schedule of snapshots

    /** This many looks a tick cost nothing worth saving. */
    public static final int CHEAP_LOOKS = 1024;

    /** Every 2^this ticks is often enough to look at an actor that only waits for its children's answers. */
    public static final int WAITER_LEVEL = 2;

    /** However few they are, a visit to busy actors wakes a thread, which costs more than the visit. */
    public static final int LEAST_PATIENCE = 2;

    /** How many visits in a tick may skip their delay, which is enough for one small cycle. */
    public static final int PROMPT_VISITS = 8;

    /** An actor spends at most about one part in this many on the traces that we ask for. */
    public static final int TRACE_SHARE = 20;

    /** Visits to busy actors take about one part in this many of a core, unless the longest delay asks for more. */
    public static final int BUSY_SHARE = 50;

    /** What tracing an object takes. This and the next two are estimates, since a measured time would count pauses too. */
    public static final long NANOS_PER_OBJECT = 40;

    /** What a fact in a snapshot takes, at both ends. */
    public static final long NANOS_PER_FACT = 400;

    /** What a visit takes besides, most of it to wake a thread. */
    public static final long NANOS_PER_VISIT = 16_384;

    /** So many visits share the cost of one task, and still hold up a dispatcher's thread only briefly. */
    public static final int VISITS_PER_TASK = 64;

    // The aggregator

    /** After so many events it visits and scans, so that a flood of snapshots cannot starve those. */
    public static final int EVENTS_PER_STEP = 100_000;

    /** How much of a scan's time each actor that it finds is worth. */
    public static final long NANOS_PER_CONDEMNED = 50_000;

    /** The rounds that {@code collectNow} needs: a release, its Infos, the snapshots after them, and as much for watchers. */
    public static final int FULL_PASS_ROUNDS = 8;

    /** How long it goes on after those on a node that never settles. */
    public static final long FULL_PASS_BUSY_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** How long it waits for a dispatcher that makes no progress, which its caller may be blocking. */
    public static final long FULL_PASS_STUCK_NANOS = TimeUnit.SECONDS.toNanos(2);

    // Slowing spawns

    /** Roughly what an actor with a small state takes. */
    public static final long BYTES_PER_ACTOR = 2048;

    /** About twice this part of the heap can be garbage at once, and the JVM copies that at every collection. */
    public static final int GARBAGE_HEAP_SHARE = 32;

    /** A cycle needs its Infos sent, its snapshots scanned, and its members stopped. */
    public static final int ROUNDS_PER_CYCLE = 3;

    /** Counting the actors reads every core's counters, so only one spawn in this many does it. */
    public static final int SPAWNS_PER_CHECK = 32;

    /** A spawn blocks a dispatcher's thread for at most this long, which is enough to let the collector's run. */
    public static final long MOST_SPAWN_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** How often a waiting spawn looks again. Each look takes a core from the collector. */
    public static final long SPAWN_POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

    /** Scans find much garbage if they find a headroom's worth within this time. */
    public static final long CHURN_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** A backlog of one actor for each so many bytes of heap is no danger, even with a large state. */
    public static final long HEAP_PER_WAITING_ACTOR = 512 << 10;

    /** After so long without progress, the work must be queued behind the very threads that wait for it. */
    public static final long THROTTLE_STUCK_NANOS = TimeUnit.SECONDS.toNanos(2);

    // Parking

    /** How often an actor parks at the end of a turn. Most garbage dies young, and then never waits for a visit. */
    public static final int EARLY_PARKS = 4;

    /** How far a look at what a behavior has captured goes. An actor's own fields come first, and fit easily. */
    public static final int MOST_CAPTURED_OBJECTS = 128;

    /** How many behaviors and lambdas a search for code takes beyond that, since an injected service can use it all up. */
    public static final int MORE_CAPTURED_CODE = 64;

    /** How many of a turn's new children stay until its end. A loop that spawns more must not fill the heap. */
    public static final int MOST_CHILDREN_AWAITING_TURN = 1024;

    /** How many elements of one collection it takes, so that data leaves room for code. */
    public static final int MOST_CAPTURED_ELEMENTS = 32;

    /** How many elements a search for code looks at, since a table of behaviors may be longer. A map has two for each entry. */
    public static final int MOST_ELEMENTS_WITH_CODE = 256;

    // Asking the JVM to collect

    /** How often that is considered. It is small beside the pauses below. */
    public static final long GC_TICK_MILLIS = 200;

    /** So many new actors are worth asking for soon. */
    public static final long GC_MANY_ACTORS = 256;

    /** The least pause between two requests. A busy JVM collects by itself more often than this. */
    public static final long GC_SOON_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** The pause for a few actors. It doubles with each request that finds nothing. */
    public static final long GC_LATER_NANOS = TimeUnit.SECONDS.toNanos(15);

    /** It doubles up to this, at which a request costs nothing worth saving. */
    public static final long GC_LATEST_NANOS = TimeUnit.MINUTES.toNanos(10);

    /** A collection's cost grows with the heap in use, and so does the pause between two requests. */
    public static final long GC_BYTES_PER_SECOND_OF_PAUSE = 64 << 20;

    /**
     * How long a request stands if nothing is found. G1 may need many collections, since it finds garbage that is partly
     * young and partly old only once all of it has aged.
     */
    public static final long GC_PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(3500);

    /** On a slow machine it stands until G1 has had that many: 15 to age, and one whole cycle. */
    public static final int G1_COLLECTIONS_TO_AGE = 19;

    /** But no longer than this, in case the JVM declines to collect. */
    public static final long GC_MOST_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** A collector that stops the world is asked only after no actor has been spawned for so long. */
    public static final long GC_QUIET_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** Nor is it asked with more than this in use, which keeps the pause to a fraction of a second. */
    public static final long GC_MOST_BYTES_TO_PAUSE_FOR = 512 << 20;

    // Waiting for another thread

    /** How often a caller off the hot path looks again. It is about what a dispatcher takes to answer. */
    public static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(200);

    // Failures of the collector's own work

    /** The pause after a failure. A full heap is often over as soon as the thread that filled it has failed too. */
    public static final long FAILURE_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** How often it doubles while failures repeat. Each try on a full heap costs the JVM a full collection. */
    public static final int FAILURE_DOUBLINGS = 7;

    /** Failures count as repeated if they are closer than this, which is well over the longest pause. */
    public static final long FAILURE_STREAK_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** How often a task that runs out of memory is tried, over about 10 s. After that it may itself be what is too large. */
    public static final int TRIES_FOR_MEMORY = 16;

    /** How often stops that failed are tried again. Their actors run none of the user's code meanwhile. */
    public static final long CHORE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** So many failures are logged in each period, which shows the first cause and what came of it. */
    public static final int FAILURES_LOGGED = 5;

    /** That period. */
    public static final long FAILURE_LOG_NANOS = TimeUnit.MINUTES.toNanos(1);

    // Reports

    /** How long a report waits for the shard to hear of the latest changes. A busy node never catches up. */
    public static final long REPORT_CATCH_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** How long a report waits for the aggregator, which may be in a long scan, before it says to try again. */
    public static final long REPORT_AGGREGATOR_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** How often a report looks for the aggregator's answer. A search waits so once for each inquiry. */
    public static final long REPORT_POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

    /** How many owners are portrayed unasked, so that a long chain takes few inquiries. */
    public static final int REPORT_LOOK_AHEAD = 2000;

    /** How long a report waits for busy actors. One that takes longer over a message is reported as stuck. */
    public static final long REPORT_ACTOR_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** How often it tries them again. Each round goes through all that have yet to answer. */
    public static final long REPORT_ACTOR_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /** How long {@code whyAlive} searches through owners, on any node, while somebody waits for the answer. */
    public static final long REPORT_SEARCH_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** How many of one actor's causes are spelled out, as it may have thousands of timers or watches. */
    public static final int REPORT_MOST_CAUSES = 10;

    /** How many code points of a timer's key or a pin's description are kept, as they may go to another node. */
    public static final int REPORT_TEXT_LIMIT = 300;

    /** How many actors of one group a report looks at. It takes about 1 KB for each, and estimates the rest. */
    public static final int REPORT_SAMPLE = 10_000;

    /** How many holders outside that sample it follows in all, and for one actor. */
    public static final int REPORT_MOST_HOLDERS = 50_000;

    public static final int REPORT_HOLDERS_EACH = 8;

    /** How much of one actor's state a report reads, and of one container in it. This bounds its memory. */
    public static final long REPORT_STATE_OBJECTS = 400_000;

    public static final long REPORT_STATE_ELEMENTS = 50_000;

    /** How long it searches for the holders of plain references, and how many it notes besides those asked for. */
    public static final long REPORT_HOLDERS_NANOS = TimeUnit.SECONDS.toNanos(3);

    public static final int REPORT_MOST_PLAIN = 100_000;

    /** A group of Akka's own actors is no finding below this size: each module starts a few. */
    public static final int REPORT_FEWEST_OF_AKKAS = 10;

    /** The leak watch rests this many times as long as it has counted, which keeps it well under 1% of a core. */
    public static final int WATCH_REST = 200;

    /** So much of a count earns no rest, so that a short {@code drl.leak-watch.after} is kept on a small node. */
    public static final long WATCH_FREE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** How often it counts in {@code drl.leak-watch.after}, if that is cheap enough. */
    public static final int WATCH_COUNTS = 30;

    /** How many reports it makes in that time to learn which of a growing group's findings grows, before it gives up. */
    public static final int WATCH_LOOKS = 6;

    /** A group that has gained fewer actors than this is not called growing. */
    public static final int WATCH_LEAST_GROWTH = 100;

    /** How deep a misused refob is sought in a message's records. One further in fails when it is used instead. */
    public static final int MOST_NESTED_RECORDS = 4;

    /** The largest state, in objects, that is remembered for a future. With a larger one, later refobs wait for it too. */
    public static final int MOST_SHARED_OBJECTS = 10_000;

    /** How many such states one actor remembers at a time. Every trace reads them all. */
    public static final int MOST_SHARED_STATES = 4;

    private Tuning() {}
}
