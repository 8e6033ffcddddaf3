package io.drl.console.mock;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** Answers in the words of release 0.1.0, and notes the operations that were called. */
public class OldCollector implements OldCollectorMXBean {
    public static final String RETAINERS = """
            5,358 managed actors: 1 root, 5,357 kept alive, 0 garbage.

            1. 5,333 actors: com.acme.Discounts holds them in com.acme.Discounts.subscribers
               2,667 directly, and 2,666 through those
               2,667 x com.acme.Checkout
               2,666 x com.acme.Payment
               For example:
                 cause: akka://shop/user/discounts (com.acme.Discounts) has a timer with the key "change"
                 hop 1: akka://shop/user/discounts holds akka://shop/user/checkout-200 in com.acme.Discounts.subscribers

            2. 1 actor: com.acme.Discounts has a timer with the key "change"
               1 x com.acme.Discounts
               For example:
                 cause: akka://shop/user/discounts (com.acme.Discounts) has a timer with the key "change"

            Not shown: 1 smaller finding, with 23 actors.
            """;

    public static final String GRAPH = """
            digraph actors {
              graph [fontname=Helvetica, fontsize=10, label="An arrow counts the pairs in which one actor holds another. A dotted one leads to a watcher."];
              node [shape=box, style=filled, fontname=Helvetica, fontsize=11];
              edge [fontname=Helvetica, fontsize=10];
              n0 [label="com.acme.Checkout\\n2,667 actors, held", fillcolor=white];
              n1 [label="com.acme.Discounts\\n1 actor, with a cause\\nhas a timer with the key \\"change\\"", fillcolor="#ffd699", penwidth=2];
              n2 [label="com.acme.Shop\\n1 root", fillcolor="#bcd9f5", peripheries=2];
              n0 -> n2 [label=" 2", penwidth=1, style=dotted];
              n1 -> n0 [label=" 2,667", penwidth=2];
              n2 -> n1 [label=" 1", penwidth=1];
            }
            """;

    public final List<String> calls = new CopyOnWriteArrayList<>();
    private final AtomicLong collected = new AtomicLong();

    @Override
    public String getMode() {
        return "collect";
    }

    @Override
    public long getManagedActors() {
        return 5_358;
    }

    @Override
    public long getCollectedActors() {
        return collected.addAndGet(100);
    }

    @Override
    public long getCollectableActors() {
        return 990;
    }

    @Override
    public List<Peer> getPeers() {
        return List.of();
    }

    @Override
    public String whyAlive(String path) {
        return called("whyAlive", path + " has been collected.\n");
    }

    @Override
    public String topRetainers(int limit) {
        return called("topRetainers", RETAINERS);
    }

    @Override
    public String referenceGraph() {
        return called("referenceGraph", GRAPH);
    }

    @Override
    public String observations() {
        return called("observations", "Nothing is observed, because drl.mode = collect.\n");
    }

    @Override
    public void collectNow() {
        calls.add("collectNow");
    }

    <T> T called(String operation, T result) {
        calls.add(operation);
        return result;
    }
}
