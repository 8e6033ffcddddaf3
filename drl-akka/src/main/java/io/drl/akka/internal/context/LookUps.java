package io.drl.akka.internal.context;

import akka.actor.typed.Behavior;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.Interpreter;
import io.drl.akka.internal.lease.Captures;
import io.drl.akka.internal.lease.Consent;
import io.drl.akka.internal.lookup.ClassScan;
import io.drl.akka.internal.lookup.Finding;
import io.drl.akka.internal.lookup.Finding.Extent;
import io.drl.akka.internal.settings.SetupAllSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which children of a parent below {@code DRL.setupAll} can still be found by name or by path, as far as the class files
 * tell. It belongs to whoever has the parent's turn.
 */
final class LookUps {
    static final String BY_PARENT = "as a child that it can look up with getChild or getChildren";

    static final String IGNORE = " (if that never finds this actor, add the class to " + SetupAllSettings.IGNORE + ")";

    private final ClassScan scan;
    private final SetupAllSettings.Classes listed;
    private boolean keptBySetting;

    /** The names of the behaviors that have been read, with null for Akka's own. */
    private final List<@Nullable String> read = new ArrayList<>(2);

    /** The name of the behavior that the parent had after its first spawn. */
    private @Nullable String spawner;

    /** The classes in the parent's behavior, until the scan can judge them. */
    private @Nullable List<Class<?>> classes;

    private @Nullable Finding finding;

    /** Reads the parent's behavior as it is now, and has the parent run {@code onceJudged} if the scan is not done. */
    LookUps(ClassScan scan, ActorState parent, Behavior<?> behavior, Notice onceJudged) {
        this.scan = scan;
        listed = parent.node().settings().setupAll().keepChildrenOf();
        keptBySetting = listed.has(BehaviorNames.name(parent.origin())) || listed.has(BehaviorNames.of(parent));
        if (parent.origin() != null) {
            note(parent.origin());
        }
        // Not noted as read: the turn may yet give a behavior of the same class its collaborators.
        read(behavior, nameOf(behavior));
        if (!judge()) {
            LocalActor<?> actor = parent.actor();
            scan.whenDone(() -> actor.notify(onceJudged));
        }
    }

    /**
     * Reads the behavior that a turn with a spawn has led to. The earlier ones need not have shown it, as when a
     * dependency injector made it. False if it has been read before.
     */
    boolean readIfNew(Behavior<?> behavior) {
        String name = nameOf(behavior);
        if (spawner == null) {
            spawner = name;
        }
        if (read.contains(name)) {
            return false;
        }
        read.add(name);
        read(behavior, name);
        return true;
    }

    /** Reads the code that is spawning right now, for a turn whose end is too far off to wait for. */
    void readCallers() {
        Callers.usersClasses().forEach(this::note);
    }

    /** The class to list in the setting that keeps this parent's children, if it has one of the user's. */
    @Nullable
    String spawner() {
        return spawner;
    }

    private static @Nullable String nameOf(Behavior<?> behavior) {
        return BehaviorNames.nameIn(Interpreter.innermost(behavior));
    }

    private void read(Behavior<?> behavior, @Nullable String name) {
        keptBySetting |= listed.has(name);
        Captures.visitCode(behavior, object -> {
            boolean wanted = !Consent.isInfrastructure(object);
            if (wanted) {
                note(object.getClass());
            }
            return wanted;
        });
    }

    private void note(Class<?> type) {
        if (classes == null) {
            classes = new ArrayList<>();
        }
        if (!classes.contains(type)) {
            classes.add(type);
        }
    }

    /** Whether a child may be looked for. Until the scan is done, any may. */
    boolean mayFind(boolean named) {
        return keptBySetting || !judge() || (finding != null && (named || finding.extent() == Extent.ALL));
    }

    /** Words that can follow "holds it". */
    String reason() {
        if (keptBySetting) {
            return "as a child, because of " + SetupAllSettings.KEEP;
        } else if (!judge()) {
            return "as a child, until the class files have been read for look-ups";
        } else if (finding == null) {
            return BY_PARENT;
        } else if (finding.call().equals(Finding.UNREADABLE)) {
            return BY_PARENT + ", since the class file of " + finding.className() + " cannot be read" + IGNORE;
        }
        return (finding.equals(scan.pathUse()) ? "as a child that can be found by its path" : BY_PARENT) + ", since "
                + finding.className() + " uses " + finding.call() + IGNORE;
    }

    private boolean judge() {
        if (classes != null && scan.isDone()) {
            finding = finding != null ? finding : scan.pathUse();
            for (Class<?> type : classes) {
                Finding own = scan.lookUp(type);
                // Proxies and the like have no class file, and are no behavior's code either.
                if (own != null
                        && (finding == null || (own.extent() == Extent.ALL && finding.extent() != Extent.ALL))
                        && (!own.call().equals(Finding.UNREADABLE) || BehaviorNames.isCode(type))) {
                    finding = own;
                }
            }
            classes = null;
        }
        return classes == null;
    }
}
