package io.drl.console.mock;

import java.util.List;
import java.util.Map;

/** An observing node of a cluster, with every role of group, and markup wherever a program can choose the words. */
public final class NewCollector extends OldCollector implements NewCollectorMXBean {
    public static final String MARKUP = "<img src=x onerror=alert(1)></svg>&amp;";
    public static final String TIMER = "has a timer with the key \"" + MARKUP + " a.b.C\"";

    private static final List<String> CHAIN = List.of(
            "cause: akka://chat/user/room (com.acme.Room) " + TIMER,
            "hop 1: akka://chat/user/room holds akka://chat/user/" + MARKUP + " in com.acme.Room.members");

    @Override
    public String getMode() {
        return "observe";
    }

    @Override
    public long getUnmanagedActors() {
        return 1_240;
    }

    @Override
    public List<Peer> getPeers() {
        return List.of(
                new Peer("akka://chat@127.0.0.1:2552#71", "up", 0, 3, false),
                new Peer(MARKUP, "unreachable", 1_200, 45, true));
    }

    @Override
    public String observations() {
        return called(
                "observations",
                "Would have been collected: 990 of 5,358 managed actors\n  990 x com.acme.Session, such as " + MARKUP
                        + "\nGot a message after they would have been collected: 0\nMisuses that would have thrown: 0\n");
    }

    @Override
    public List<Finding> findings(int limit) {
        Map<String, Long> behaviors = Map.of("com.acme.Room", 300L, MARKUP, 3_700L);
        Map<String, Long> streams = Map.of("a stream", 1_200L);
        return called(
                "findings",
                List.of(
                        new Finding(
                                "com.acme.Room " + TIMER,
                                4_000,
                                false,
                                true,
                                behaviors,
                                MARKUP,
                                CHAIN,
                                MARKUP,
                                600_000,
                                400,
                                true),
                        new Finding(
                                "Streams\u202e left\nrunning",
                                1_200,
                                true,
                                false,
                                streams,
                                "",
                                List.of(),
                                "",
                                0,
                                Double.NaN,
                                false)));
    }

    @Override
    public List<Group> groups() {
        return called(
                "groups",
                List.of(
                        group(0, "root", "com.acme.Chat", "", 1, new Arrow(1, 300, true)),
                        group(
                                1,
                                "cause",
                                "com.acme.Room",
                                TIMER,
                                300,
                                new Arrow(2, 3_700, true),
                                new Arrow(0, 300, true)),
                        group(2, "held", MARKUP, "", 3_700, new Arrow(2, 12, true), new Arrow(3, 5, false)),
                        group(3, "garbage", "com.acme.Session", "", 990),
                        group(4, "remote", "akka://chat@127.0.0.1:2552", "", 7, new Arrow(1, 7, true)),
                        group(5, "unmanaged", "a stream", "", 1_200),
                        group(6, "outside", "the event stream", "", 0, new Arrow(2, 40, true))));
    }

    private static Group group(int id, String role, String behavior, String detail, long actors, Arrow... arrows) {
        return new Group(id, role, behavior, detail, actors, CHAIN, List.of(arrows));
    }
}
