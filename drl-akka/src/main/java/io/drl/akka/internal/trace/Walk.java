package io.drl.akka.internal.trace;

import io.drl.akka.internal.trace.Plan.Slot;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches object graphs, one at a time and on one thread at a time. It holds none of their objects between calls. */
public final class Walk {
    /** A trace notes what it has seen only after this many visits. Most messages end sooner; a cycle just repeats. */
    private static final int VISITS_BEFORE_NOTING = 64;

    /** Fields are followed on the thread's stack to this depth, which covers most behaviors and is faster. */
    private static final int RECURSION = 8;

    /** How far to search an object that is presumed untraced before taking it for infrastructure. */
    private static final int TRIAL_VISITS = 10_000;

    @SuppressWarnings("StaticAssignmentOfThrowable")
    private static final OverLimit OVER_LIMIT = new OverLimit();

    private final Plans plans;
    private final long budget;
    private final long mostElements;

    /** Only for reports. */
    private final @Nullable Labels labels;

    private final Pending pending = new Pending();
    private final Contents contents = new Contents();

    /** Objects that are presumed untraced. They wait, so that all they share with the rest is searched in full. */
    private final Pending presumed = new Pending();

    private @Nullable Consumer<Object> found;
    private @Nullable IdentityHashMap<Object, Object> seen;
    private @Nullable BlindSpot blindSpot;
    private @Nullable Consumer<Object> holders;
    private String field = "";
    private @Nullable String cut;
    private long visited;
    private long limit;

    /** True while {@link #found} runs: what it throws is the caller's own, and no blind spot. */
    private boolean reporting;

    /** True from entering an object that is presumed untraced until it shows a refob. Till then nothing counts. */
    private boolean onTrial;

    Walk(Plans plans, long budget, long mostElements) {
        this.mostElements = mostElements;
        labels = mostElements == Long.MAX_VALUE ? null : new Labels();
        this.plans = plans;
        this.budget = budget;
    }

    /**
     * Calls {@code found} for each instance of a sought type that is reachable from {@code root}, possibly more than
     * once, and does not look inside it. Throws only what {@code found} throws.
     *
     * @return the first blind spot, or null if nothing can have been missed. Only the budget ends a trace early.
     */
    public @Nullable BlindSpot trace(@Nullable Object root, Consumer<Object> found) {
        if (this.found != null) {
            // The consumer, or a class loader that planning has called, has started another trace.
            return new Walk(plans, budget, mostElements).trace(root, found);
        }
        cut = null;
        if (root == null) {
            visited = 0;
            return null;
        }
        visited = 1;
        Plan plan;
        try {
            plan = plans.get(root.getClass());
        } catch (RuntimeException | Error failure) {
            return new BlindSpot("", failed(root, failure));
        }
        return plan == Plan.SKIP ? null : search(root, plan, found);
    }

    /**
     * During a call of {@code found}, names the nearest enclosing field that is not in a JDK or Scala container: {@code
     * com.acme.Registry.entries}, {@code a lambda in com.acme.Registry}, or the empty string if there is none.
     */
    public String field() {
        return field;
    }

    /** The {@link #field} in which the last trace first left something out for its size, or null if it did not. */
    public @Nullable String cut() {
        return cut;
    }

    /** Gives the action, from now on, each object read that could come to hold anything. Null ends that. */
    public void listHolders(@Nullable Consumer<Object> action) {
        holders = action;
    }

    /** Whether another thread may take out what this object holds. */
    public boolean isHandover(Object holder) {
        return Handovers.includes(holder, plans.get(holder.getClass()));
    }

    /** The objects and elements that the last trace visited. */
    public long visited() {
        return visited;
    }

    private @Nullable BlindSpot search(Object root, Plan plan, Consumer<Object> consumer) {
        found = consumer;
        limit = budget;
        try {
            if (plan == Plan.SOUGHT) {
                report(root, "");
            } else if (plan.presumedUntraced) {
                presumed.push(root, plan, "", Reach.ALL);
            } else {
                read(root, plan, "", Reach.ALL);
                drain();
            }
            while (!presumed.isEmpty() && visited <= budget) {
                tryPresumed();
            }
            return blindSpot;
        } finally {
            found = null;
            seen = null;
            blindSpot = null;
            reporting = false;
            onTrial = false;
            pending.clear();
            presumed.clear();
        }
    }

    private void drain() {
        while (!pending.isEmpty() && visited <= limit) {
            pending.popInto(this);
        }
    }

    /** Tells a driver's connection from the user's own {@code Executor} by whether a short search finds a refob. */
    private void tryPresumed() {
        BlindSpot before = blindSpot;
        onTrial = true;
        limit = Math.min(budget, visited + TRIAL_VISITS);
        presumed.popInto(this);
        drain();
        if (onTrial && visited <= budget) {
            blindSpot = before;
            pending.clear();
        }
    }

    /** Visits all that an object holds directly. */
    void read(Object object, Plan plan, String enclosing, int declaredReach) {
        read(object, plan, enclosing, declaredReach, 0);
    }

    private void read(Object object, Plan plan, String enclosing, int declaredReach, int depth) {
        if (isStandardStream(object)) {
            return;
        }
        try {
            Reader reader = plan.reader;
            int reach = plan.reach == Plan.AS_DECLARED ? declaredReach : plan.reach;
            if (holders != null && (reach == Reach.ALL || plan.slots.length > 0)) {
                holders.accept(object);
            }
            // A JDK container without its elements is cheaper to read again than to note.
            boolean noted = reader != null && (reach > Reach.CONTAINER_ONLY || plan.reach != Plan.AS_DECLARED);
            noted |= plan.future != null;
            if (noted && !isNew(object)) {
                return;
            }
            if (plan.future != null) {
                contents.enclosing = enclosing;
                contents.left = mostElements;
                plan.future.read(object, contents);
            }
            for (Slot slot : plan.slots) {
                Object value = slot.field().get(object);
                if (value == null) {
                    continue;
                }
                String label = slot.label() == null
                        ? enclosing
                        : labels == null ? slot.label() : labels.ofField(enclosing, slot.label());
                Plan next = visit(value, label);
                if (next == null) {
                    continue;
                }
                // Likewise an object that leads nowhere further, so a million small records need no set.
                if (!noted && !isNew(object)) {
                    return;
                }
                noted = true;
                // A trial sees all of an object's fields first, lest a large one use up its visits.
                if (depth < RECURSION && !onTrial && !next.presumedUntraced) {
                    read(value, next, label, slot.reach(), depth + 1);
                } else {
                    postpone(value, next, label, slot.reach());
                }
            }
            if (reader != null) {
                contents.enclosing = labels == null ? enclosing : labels.ofElements(enclosing);
                contents.left = mostElements;
                contents.elementReach = Reach.ofElements(reach);
                reader.read(object, contents);
            }
        } catch (Throwable failure) {
            if (reporting) {
                throw Walk.<RuntimeException>unchecked(failure);
            }
            if (failure instanceof OverLimit && !onTrial && cut == null) {
                cut = enclosing;
            }
            blind(enclosing, failure instanceof OverLimit || visited > limit ? overBudget() : failed(object, failure));
        }
    }

    /** Counts an object and reports it if it is sought. Returns its plan if it has yet to be read. */
    private @Nullable Plan visit(Object object, String enclosing) {
        count();
        Plan plan = plans.get(object.getClass());
        if (plan == Plan.SOUGHT) {
            report(object, enclosing);
            return null;
        }
        return plan == Plan.SKIP ? null : plan;
    }

    /** {@code System.out::println} captures one. It may be of any class, and is skipped as its static field is. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isStandardStream(Object object) {
        return object == System.out || object == System.err || object == System.in;
    }

    private void count() {
        if (++visited > limit) {
            throw OVER_LIMIT;
        }
    }

    private void postpone(Object object, Plan plan, String enclosing, int reach) {
        (plan.presumedUntraced && !onTrial ? presumed : pending).push(object, plan, enclosing, reach);
    }

    private void report(Object sought, String enclosing) {
        onTrial = false;
        limit = budget;
        field = enclosing;
        reporting = true;
        Objects.requireNonNull(found).accept(sought);
        reporting = false;
    }

    private boolean isNew(Object object) {
        if (visited <= VISITS_BEFORE_NOTING) {
            return true;
        }
        if (seen == null) {
            seen = new IdentityHashMap<>();
        }
        return seen.put(object, object) == null;
    }

    private void blind(String enclosing, String reason) {
        if (blindSpot == null) {
            blindSpot = new BlindSpot(enclosing, reason);
        }
    }

    private String overBudget() {
        return "the trace passed its budget of " + budget + " objects";
    }

    /** Leaves out the exception's message, which may quote the user's data. */
    private static String failed(Object object, Throwable failure) {
        return "reading " + Classes.describe(object.getClass()) + " threw "
                + failure.getClass().getName();
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> RuntimeException unchecked(Throwable failure) throws T {
        throw (T) failure;
    }

    /** Takes what a reader finds in the object being read. */
    private final class Contents implements Reader.Sink {
        String enclosing = "";
        int elementReach;
        long left;

        @Override
        public boolean wantsElements() {
            return elementReach > Reach.NONE;
        }

        @Override
        public void accept(@Nullable Object element) {
            if (wantsElements()) {
                take(element, elementReach);
            }
        }

        @Override
        public void accept(@Nullable Object key, @Nullable Object value) {
            accept(key);
            accept(value);
        }

        @Override
        public void part(@Nullable Object part) {
            take(part, Reach.ALL);
        }

        @Override
        public void backing(Object collection) {
            take(collection, Reach.CONTAINER_ONLY);
        }

        @Override
        public void blind(String reason) {
            Walk.this.blind(enclosing, reason);
        }

        private void take(@Nullable Object object, int reach) {
            if (--left < 0) {
                throw OVER_LIMIT;
            }
            if (object == null) {
                count();
                return;
            }
            Plan plan = visit(object, enclosing);
            if (plan != null) {
                postpone(object, plan, enclosing, reach);
            }
        }
    }

    /** Breaks out of a reader. It has no state, so all walks share one. */
    private static final class OverLimit extends RuntimeException {
        private static final long serialVersionUID = 1;

        OverLimit() {
            super(null, null, false, false);
        }
    }
}
