package io.drl.akka.internal.context;

import akka.actor.typed.Behavior;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Notice;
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

    private static final String IGNORE =
            " (if that never finds this actor, add the class to " + SetupAllSettings.IGNORE + ")";

    private final ClassScan scan;
    private final boolean keptBySetting;

    /** The classes in the parent's behavior, until the scan can judge them. */
    private @Nullable List<Class<?>> classes;

    private @Nullable Finding finding;

    /** Reads the parent's behavior as it is now, and has the parent run {@code onceJudged} if the scan is not done. */
    LookUps(ClassScan scan, ActorState parent, Behavior<?> behavior, Notice onceJudged) {
        this.scan = scan;
        SetupAllSettings.Classes listed = parent.node().settings().setupAll().keepChildrenOf();
        keptBySetting = listed.has(BehaviorNames.name(parent.origin())) || listed.has(BehaviorNames.of(parent));
        List<Class<?>> found = new ArrayList<>();
        if (parent.origin() != null) {
            found.add(parent.origin());
        }
        Captures.visit(behavior, object -> {
            boolean wanted = !Consent.isInfrastructure(object);
            if (wanted && !found.contains(object.getClass())) {
                found.add(object.getClass());
            }
            return wanted;
        });
        classes = found;
        if (!judge()) {
            LocalActor<?> actor = parent.actor();
            scan.whenDone(() -> actor.notify(onceJudged));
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
            finding = scan.pathUse();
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
