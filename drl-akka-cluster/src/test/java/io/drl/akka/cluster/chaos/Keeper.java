package io.drl.akka.cluster.chaos;

import akka.actor.Props;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.routing.RoundRobinGroup;
import io.drl.akka.DRL;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import io.drl.akka.cluster.Wire;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A root that spawns and holds wards: idle actors whose holders, unlike a worker's, the test knows exactly. */
final class Keeper {
    /** Spawns a ward without keeping it, and sends it along a route of other keepers, each of which does. */
    record Plant(String name, Way way, List<String> route) implements Wire {}

    record Hold(String name, Way way, Refob<Ping> ward, List<String> route) implements Wire {}

    record HoldPlain(String name, ActorRef<Ping> ward, List<String> route) implements Wire {}

    record Drop(String name) implements Wire {}

    /** For a ward, or for a keeper to pass to the ward that it holds. */
    record Ping(String name) implements Wire {}

    private final DrlContext<Wire> context;
    private final Report.Wards record;
    private final Map<String, Refob<Ping>> held = new HashMap<>();
    private final Map<String, ActorRef<Ping>> heldPlain = new HashMap<>();
    private final Map<String, ActorRef<Wire>> routers = new HashMap<>();

    private Keeper(DrlContext<Wire> context, Report.Wards record) {
        this.context = context;
        this.record = record;
    }

    /** What happens is noted in the record, whose collections must be concurrent. */
    static Behavior<Wire> create(Report.Wards record) {
        return DRL.setup(context -> Behaviors.receiveMessage(new Keeper(context, record)::onMessage));
    }

    private Behavior<Wire> onMessage(Wire message) {
        if (message instanceof Plant plant) {
            Refob<Ping> ward = context.spawn(ward(plant.name(), record), plant.name());
            if (plant.way() == Way.PLAIN) {
                pass(plant.name(), ward.expose(), plant.route());
            } else {
                pass(plant.name(), plant.way(), ward, plant.route());
            }
        } else if (message instanceof Hold hold) {
            held.put(hold.name(), hold.ward());
            record.held().add(hold.name());
            pass(hold.name(), hold.way(), hold.ward(), hold.route());
        } else if (message instanceof HoldPlain hold) {
            heldPlain.put(hold.name(), hold.ward());
            record.held().add(hold.name());
            pass(hold.name(), hold.ward(), hold.route());
        } else if (message instanceof Drop drop) {
            held.remove(drop.name());
            heldPlain.remove(drop.name());
            record.held().remove(drop.name());
        } else if (message instanceof Ping ping && held.containsKey(ping.name())) {
            held.get(ping.name()).tell(ping);
        } else if (message instanceof Ping ping) {
            heldPlain.get(ping.name()).tell(ping);
        }
        return Behaviors.same();
    }

    private void pass(String name, Way way, Refob<Ping> ward, List<String> route) {
        if (!route.isEmpty()) {
            Refob<Wire> next = way == Way.FORWARDED
                    ? Refob.external(routers.computeIfAbsent(route.get(0), this::routerTo))
                    : Refob.root(resolve(route.get(0)));
            next.tell(new Hold(name, way, ward, rest(route)));
        }
    }

    private void pass(String name, ActorRef<Ping> ward, List<String> route) {
        if (!route.isEmpty()) {
            resolve(route.get(0)).tell(new HoldPlain(name, ward, rest(route)));
        }
    }

    private ActorRef<Wire> routerTo(String keeper) {
        Props group = new RoundRobinGroup(List.of(resolve(keeper).path().toString())).props();
        return Adapter.toTyped(
                context.getActorContext().getSystem().classicSystem().actorOf(group));
    }

    private ActorRef<Wire> resolve(String keeper) {
        return ActorRefResolver.get(context.getActorContext().getSystem()).resolveActorRef(keeper);
    }

    private static List<String> rest(List<String> route) {
        return List.copyOf(route.subList(1, route.size()));
    }

    private static Behavior<Ping> ward(String name, Report.Wards record) {
        return Behaviors.receive(Ping.class)
                .onAnyMessage(ping -> {
                    record.pinged().add(name);
                    return Behaviors.same();
                })
                .onSignal(PostStop.class, signal -> {
                    record.stopped().put(name, Report.now());
                    return Behaviors.same();
                })
                .build();
    }
}
