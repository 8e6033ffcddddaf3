package io.drl.akka.internal.actor;

import akka.actor.ActorRef;
import akka.actor.InvalidMessageException;
import akka.serialization.Serialization;
import io.drl.akka.Refob;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.trace.BlindSpot;
import io.drl.akka.internal.trace.Tracer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rules Send and Out. Every check comes before the first change, so a refused message leaves no trace. */
public final class Sender {
    private static final String SEND_TO = "send to";
    private static final String PASS_ON = "pass on";

    private Sender() {}

    /** Sends a message to the target, through this message adapter of its own if there is one. */
    static void tell(Target<?> target, @Nullable ActorRef adapter, Object message) {
        Turn turn = Turn.current();
        ActorState sender = turn.actor;
        Envelope envelope = sender == null ? null : sealUnwalked(sender, target, message);
        if (envelope != null) {
            deliver(target, adapter, message, envelope);
        } else {
            tellWalked(turn, target, adapter, message);
        }
    }

    private static void deliver(
            Target<?> target, @Nullable ActorRef adapter, Object message, @Nullable Envelope envelope) {
        if (adapter == null) {
            target.deliver(message, envelope);
        } else {
            target.deliverThrough(adapter, message, envelope);
        }
    }

    /** Counts the usual message, which has no refob or has one in a field. Null, with nothing changed, for others. */
    private static @Nullable Envelope sealUnwalked(ActorState sender, Target<?> target, @Nullable Object message) {
        if (message == null || sender.isCondemned()) {
            return null;
        }
        Knowledge knowledge = sender.knowledge();
        Object content = sender.node().tracer().peek(message);
        if (content == Tracer.NOTHING) {
            long sent = knowledge.countSend(target);
            return sent == Knowledge.NOT_HELD ? null : sender.emptyEnvelope(target, sent);
        }
        if (content instanceof Target<?> only && knowledge.holds(only) && knowledge.send(target)) {
            knowledge.create(target.ownerOfPassed(), only);
            return Envelope.counted(target, sender.actor(), only);
        }
        return null;
    }

    private static void tellWalked(Turn turn, Target<?> target, @Nullable ActorRef adapter, Object message) {
        ActorState sender = turn.actor;
        if (sender == null || !sender.knowledge().holds(target)) {
            requireReceptionist(sender, target, SEND_TO);
            deliver(target, adapter, message, uncounted(target, message));
            return;
        }
        if (sender.isCondemned() && target instanceof LocalActor<?> local && local.isCondemned()) {
            return;
        }
        List<Target<?>> passed = passed(turn, sender, message, true);
        sender.knowledge().send(target);
        Envelope envelope = seal(sender, target, true, passed);
        turn.clear();
        deliver(target, adapter, message, envelope);
    }

    /** A root as the sender's node names it. Nodes that share a JVM, as in tests, must still talk as nodes. */
    static <T> Target<T> seenFromHere(Target<T> root) {
        ActorState sender = Turn.current().actor;
        LocalNode here = sender == null ? root.node() : sender.node();
        if (here == root.node() || !here.isInCluster() || !root.node().isInCluster()) {
            return root;
        }
        return here.remoteRoot(Refs.resolve(here.system(), Serialization.serializedActorPath(root.ref())));
    }

    /** The envelope for a message to an actor that the sender need not hold, or null if it needs none. */
    static @Nullable Envelope uncounted(Target<?> recipient, Object message) {
        Turn turn = Turn.current();
        ActorState sender = turn.actor;
        if (sender == null) {
            requireNoneTracked(turn, recipient.node(), message);
            return null;
        }
        List<Target<?>> passed = passed(turn, sender, message, true);
        LocalNode there = recipient.node();
        if (!passed.isEmpty()
                && there != sender.node()
                && (there.isInCluster() || sender.node().isInCluster())) {
            throw Problems.otherSystem(recipient);
        }
        Envelope envelope = passed.isEmpty() ? null : seal(sender, recipient, false, passed);
        turn.clear();
        return envelope;
    }

    /** Rule Out: the targets of the refobs in a message for an external actor become receptionists, unless it forwards. */
    static void out(Refob<?> recipient, @Nullable ActorRef real, Object message) {
        Turn turn = Turn.current();
        ActorState sender = turn.actor;
        if (sender == null) {
            // With no actor there is no tracer. A tracked refob in the message fails when it is used.
            return;
        }
        List<Target<?>> passed =
                passed(turn, sender, message, false).stream().distinct().toList();
        turn.clear();
        if (!passed.isEmpty()
                && real != null
                && !Refs.isLocal(real)
                && !sender.node().isInCluster()) {
            throw Problems.needsClusterModule(real.path());
        }
        boolean forwards = !passed.isEmpty() && real != null && LocalActor.forwards(real);
        for (Target<?> target : passed) {
            if (!target.isReceptionist()
                    && !(forwards && sender.node().forwarding().carry(sender, message, target))) {
                sender.sendOut(target);
                target.sentOut(sender.actor(), recipient);
            }
        }
    }

    /** The targets that a child gets from its behavior. One that the parent does not hold fails when it is used. */
    public static List<Target<?>> captured(ActorState parent, Object behavior) {
        if (!parent.mayHaveRefobs()) {
            return List.of();
        }
        Turn turn = Turn.current();
        List<Target<?>> found = turn.find(parent.node().tracer(), behavior);
        BlindSpot blindSpot = turn.blindSpot();
        if (found.isEmpty() && blindSpot == null) {
            return List.of();
        }
        List<Target<?>> captured = blindSpot == null ? new ArrayList<>(found) : everything(parent, blindSpot);

        turn.clear();
        captured.removeIf(target -> !parent.knowledge().holds(target));
        return captured;
    }

    /** The actor whose turn it is, which holds the target, or null if the target needs no holder. */
    static @Nullable ActorState holderOf(Target<?> target, String operation) {
        ActorState actor = Turn.current().actor;
        if (actor != null && actor.knowledge().holds(target)) {
            requireNotCondemned(actor, target);
            return actor;
        }
        requireReceptionist(actor, target, operation);
        return null;
    }

    public static void requireReceptionist(@Nullable ActorState actor, Target<?> target, String operation) {
        if (target.isForwarded() && !target.isReceptionist()) {
            target.openForGood();
        }
        if (!target.isReceptionist()) {
            LocalNode here = actor == null ? target.node() : actor.node();
            here.misuses()
                    .report(() -> actor == null
                            ? Problems.outsideTurn("cannot " + operation, target)
                            : Problems.notHeld(actor.actor().path(), operation, target));
        }
    }

    /** The targets in a message that the sender holds. Any other that it was made with must be a receptionist. */
    private static List<Target<?>> passed(Turn turn, ActorState sender, Object message, boolean tracked) {
        requireMessage(message);
        List<Target<?>> found = turn.find(sender.node().tracer(), message);
        BlindSpot blindSpot = turn.blindSpot();
        boolean allPassed = true;
        for (int i = 0; i < found.size(); i++) {
            Target<?> target = found.get(i);
            if (!mayPass(sender, target)) {
                allPassed = false;
                if (!target.isReceptionist() && OwnFields.have(message, target)) {
                    refuse(sender, target);
                }
            }
        }
        if (blindSpot != null && tracked) {
            return everything(sender, blindSpot);
        }
        if (!allPassed) {
            found.removeIf(target -> !mayPass(sender, target));
        }
        return found;
    }

    private static boolean mayPass(ActorState sender, Target<?> target) {
        return sender.knowledge().holds(target) && !(sender.isCondemned() && target.mayBeCondemned());
    }

    private static void refuse(ActorState sender, Target<?> target) {
        if (sender.knowledge().holds(target)) {
            requireNotCondemned(sender, target);
        } else {
            requireReceptionist(sender, target, PASS_ON);
        }
    }

    // What cannot be seen into may hide any refob that the sender has.
    private static List<Target<?>> everything(ActorState sender, BlindSpot blindSpot) {
        sender.node().warnOnce(sender.actor().path(), blindSpot, "passes all its refobs along with it");
        List<Target<?>> all = new ArrayList<>();
        all.add(sender.actor());
        sender.knowledge().usableTargets().forEach(name -> all.add((Target<?>) name));
        if (sender.isCondemned()) {
            all.removeIf(Target::mayBeCondemned);
        }
        return all;
    }

    private static Envelope seal(ActorState sender, Target<?> recipient, boolean counted, List<Target<?>> passed) {
        Knowledge knowledge = sender.knowledge();
        for (int i = 0; i < passed.size(); i++) {
            knowledge.create(recipient.ownerOfPassed(), passed.get(i));
        }
        return Envelope.of(recipient, counted ? sender.actor() : null, passed);
    }

    private static void requireNoneTracked(Turn turn, LocalNode node, Object message) {
        requireMessage(message);
        for (Target<?> target : turn.find(node.tracer(), message)) {
            if (!target.isReceptionist() && OwnFields.have(message, target)) {
                requireReceptionist(null, target, PASS_ON);
            }
        }
        turn.clear();
    }

    private static void requireNotCondemned(ActorState sender, Target<?> target) {
        if (sender.isCondemned() && target.mayBeCondemned()) {
            throw Problems.handsOutCondemned(sender.actor().path(), target);
        }
    }

    private static void requireMessage(@Nullable Object message) {
        if (message == null) {
            throw new InvalidMessageException("[null] is not an allowed message");
        }
    }
}
