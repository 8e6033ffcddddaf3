package io.drl.akka.internal.lookup;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Answers what the application's code may do, from its class files. Thread-safe; an actor system has one.
 *
 * <p>The first question about a class reads the class files that it leads to. A repeated one takes no lock.
 */
public final class ClassScan {
    /** A test suite starts many actor systems with one class path. An index has only names, so no loader is kept. */
    private static final Map<ClassLoader, Map<ClassPatterns, SoftReference<Index>>> INDEXES =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final ClassLoader loader;
    private final ClassPatterns ignored;
    private final String threadName;

    /** The values must not refer to their loaders. */
    private final Map<ClassLoader, Map<String, Optional<ClassFacts>>> read =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final PerClass<Answers> answers = new PerClass<>(type -> new Answers());

    /** Its lock also covers the step to being done. */
    @GuardedBy("waiting")
    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();

    @GuardedBy("waiting")
    private boolean started;

    private volatile boolean shutDown;
    private volatile @Nullable Result result;

    private record Result(Index index, @Nullable Finding pathUse) {}

    /** @param complete whether the scan was done, without which a "no" holds only for the time being */
    private record Answer(@Nullable Finding finding, boolean complete) {}

    /** Threads that race to fill a field compute the same. It lives in the class, so it must not refer to the scan. */
    private static final class Answers {
        volatile @Nullable Answer lookUp;
        volatile @Nullable Answer classicContext;
        volatile @Nullable Boolean postStop;
    }

    /** @param ignored classes whose own calls count for neither {@link #pathUse} nor {@link #lookUp} */
    public ClassScan(ClassLoader loader, ClassPatterns ignored, String threadName) {
        this.loader = loader;
        this.ignored = ignored;
        this.threadName = threadName;
    }

    /** As {@link #start(IntPredicate)}, with one try for everything. */
    public void start() {
        start(failures -> false);
    }

    /**
     * Starts the scan on a daemon thread, unless it has been started or shut down.
     *
     * @param tryAgain given how often a piece of work has run out of memory, waits and says whether to repeat it
     */
    public void start(IntPredicate tryAgain) {
        // Made now, since there may be no memory for it when it is needed.
        Result failed = new Result(new Index(ignored), Finding.unreadable(ClassScan.class.getName()));
        synchronized (waiting) {
            if (started || shutDown) {
                return;
            }
            started = true;
        }
        try {
            Thread thread = new Thread(null, () -> scan(failed, tryAgain), threadName, 0, false);
            thread.setDaemon(true);
            thread.start();
        } catch (OutOfMemoryError noThread) {
            scan(failed, tryAgain);
        }
    }

    /** Abandons a scan that is not done. It then never is, and its actions never run. */
    public void shutDown() {
        synchronized (waiting) {
            shutDown = true;
            waiting.clear();
        }
    }

    public boolean isDone() {
        return result != null;
    }

    /** Runs the action at once if the scan is done, or else on the scan's thread when it is. */
    public void whenDone(Runnable action) {
        synchronized (waiting) {
            if (result == null) {
                if (!shutDown) {
                    waiting.add(action);
                }
                return;
            }
        }
        action.run();
    }

    /**
     * A call by which any application class may address actors by their paths.
     *
     * @throws IllegalStateException if the scan is not done
     */
    public @Nullable Finding pathUse() {
        return done().pathUse();
    }

    /**
     * A call by which an actor that runs this code may look its children up, or a use of paths that the scan could not
     * see.
     *
     * @throws IllegalStateException if the scan is not done
     */
    public @Nullable Finding lookUp(Class<?> code) {
        Answers known = answers.get(code);
        Answer answer = known.lookUp;
        if (answer == null) {
            answer = new Answer(findLookUp(code, done().index()), true);
            known.lookUp = answer;
        }
        return answer.finding();
    }

    /** A call that this code may make and that accepts only Akka's own context. Until the scan is done it sees less. */
    public @Nullable Finding classicContext(Class<?> code) {
        Answers known = answers.get(code);
        Answer answer = known.classicContext;
        if (answer == null || (!answer.complete() && answer.finding() == null && isDone())) {
            Index index = index();
            answer = new Answer(findClassicContext(code, index), index != null);
            known.classicContext = answer;
        }
        return answer.finding();
    }

    /** Whether this subclass of an {@code AbstractBehavior}, or Scala's function over signals, may handle PostStop. */
    public boolean mayHandlePostStop(Class<?> abstractBehavior) {
        Answers known = answers.get(abstractBehavior);
        Boolean answer = known.postStop;
        if (answer == null) {
            answer = SignalCases.covers(abstractBehavior)
                    ? SignalCases.mayMatchPostStop(abstractBehavior)
                    : StopHandlers.mayExist(classes(abstractBehavior, index()), Names.fileOf(abstractBehavior));
            known.postStop = answer;
        }
        return answer;
    }

    private @Nullable Finding findLookUp(Class<?> code, Index index) {
        String name = Names.fileOf(code);
        if (!hasCodeOfInterest(code, name)) {
            return null;
        }
        Classes classes = classes(code, index);
        ClassFacts start = classes.get(name);
        if (start == null) {
            return ignored.unlessListed(Finding.unreadable(name));
        }
        if (!Names.isApplication(name) && !start.mentionsTyped()) {
            return null;
        }
        List<Index> indexes = indexes(start, classes, index);
        Finding found = new Closure(classes, start, indexes).lookUp(ignored);
        return indexes.size() > 1 ? Finding.wider(found, indexes.get(1).uses().path()) : found;
    }

    private @Nullable Finding findClassicContext(Class<?> code, @Nullable Index index) {
        String name = Names.fileOf(code);
        if (!hasCodeOfInterest(code, name)) {
            return null;
        }
        Classes classes = classes(code, index);
        ClassFacts start = classes.get(name);
        return start == null
                ? null
                : new Closure(classes, start, index == null ? List.of() : indexes(start, classes, index))
                        .classicContext();
    }

    private static boolean hasCodeOfInterest(Class<?> code, String name) {
        return code.getClassLoader() != null && (Names.isApplication(name) || Names.isAkkaModule(name));
    }

    /** The scan's index, and after it the neighbourhood of an application class that is not in there. */
    private List<Index> indexes(ClassFacts start, Classes classes, Index scanned) {
        return scanned.has(start.name()) || !Names.isApplication(start.name())
                ? List.of(scanned)
                : List.of(scanned, Neighbourhood.around(start, classes, scanned, ignored));
    }

    private Classes classes(Class<?> code, @Nullable Index index) {
        ClassLoader own = Objects.requireNonNullElse(code.getClassLoader(), loader);
        return new Classes(List.of(own, loader), read.computeIfAbsent(own, unused -> new ConcurrentHashMap<>()), index);
    }

    private @Nullable Index index() {
        Result known = result;
        return known == null ? null : known.index();
    }

    private Result done() {
        Result known = result;
        if (known == null) {
            throw new IllegalStateException("The scan of the class path is not done");
        }
        return known;
    }

    private void scan(Result failed, IntPredicate tryAgain) {
        Result scanned = read(failed, tryAgain);
        synchronized (waiting) {
            if (shutDown) {
                return;
            }
            result = scanned;
        }
        for (Runnable action; (action = nextWaiting()) != null; ) {
            runAlone(action, tryAgain);
        }
    }

    private Result read(Result failed, IntPredicate tryAgain) {
        for (int failures = 1; !shutDown; failures++) {
            try {
                Index index = sharedIndex();
                return new Result(index, index.uses().path());
            } catch (OutOfMemoryError e) {
                if (!tryAgain.test(failures)) {
                    break;
                }
            } catch (RuntimeException | Error e) {
                break;
            }
        }
        return failed;
    }

    private @Nullable Runnable nextWaiting() {
        synchronized (waiting) {
            return waiting.poll();
        }
    }

    private Index sharedIndex() {
        Map<ClassPatterns, SoftReference<Index>> shared =
                INDEXES.computeIfAbsent(loader, any -> new ConcurrentHashMap<>());
        SoftReference<Index> earlier = shared.get(ignored);
        Index index = earlier == null ? null : earlier.get();
        if (index == null) {
            index = Indexer.scan(ClassPath.roots(loader), ignored, () -> shutDown);
            if (!shutDown) {
                shared.put(ignored, new SoftReference<>(index));
            }
        }
        return index;
    }

    /** One action's failure must not keep the others from running. */
    private static void runAlone(Runnable action, IntPredicate tryAgain) {
        for (int failures = 1; ; failures++) {
            try {
                action.run();
                return;
            } catch (Throwable e) {
                if (!(e instanceof OutOfMemoryError) || !tryAgain.test(failures)) {
                    report(e);
                    return;
                }
            }
        }
    }

    private static void report(Throwable failure) {
        try {
            Thread thread = Thread.currentThread();
            thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
        } catch (Throwable unreported) {
            // The heap is still full.
        }
    }
}
