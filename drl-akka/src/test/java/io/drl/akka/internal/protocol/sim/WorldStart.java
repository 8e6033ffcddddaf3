package io.drl.akka.internal.protocol.sim;

/** Where the searches of one node begin. {@code exhaustive-search.md} describes each. */
enum WorldStart {
    CHAIN {
        @Override
        void arrange(World world, SimActor root) {
            world.report(chain(world, root, false));
        }
    },
    UNANNOUNCED {
        @Override
        void arrange(World world, SimActor root) {
            chain(world, root, false);
        }
    },
    SECOND_COPY {
        @Override
        void arrange(World world, SimActor root) {
            chain(world, root, true);
        }
    },
    PAIR {
        @Override
        void arrange(World world, SimActor root) {
            ring(world, root, "a", "b");
        }
    },
    RING {
        @Override
        void arrange(World world, SimActor root) {
            ring(world, root, "a", "b", "c");
        }
    };

    abstract void arrange(World world, SimActor root);

    World build(Tampering tampering) {
        World world = new World(tampering);
        arrange(world, world.root("root"));
        return world;
    }

    /** Only a timer keeps a, which holds b and the root. Neither has taken a snapshot. */
    private static SimActor[] chain(World world, SimActor root, boolean secondCopy) {
        Turn turn = world.wake(root);
        SimActor b = turn.spawn("b");
        SimActor a = turn.spawn("a", b, root);
        if (secondCopy) {
            turn.send(a, b);
        }
        turn.release(a).release(b);
        world.receive(b);
        world.receive(a).pin();
        world.report(root);
        return new SimActor[] {a, b};
    }

    /** Each holds the next, and only the first one's timer keeps them. */
    private static void ring(World world, SimActor root, String... labels) {
        SimActor[] ring = new SimActor[labels.length];
        for (int i = 0; i < ring.length; i++) {
            ring[i] = world.wake(root).spawn(labels[i]);
            world.receive(ring[i]);
        }
        for (int i = 0; i < ring.length; i++) {
            Turn turn = world.receive(world.wake(root).send(ring[i], ring[(i + 1) % ring.length]));
            if (i == 0) {
                turn.pin();
            }
        }
        for (SimActor member : ring) {
            world.wake(root).release(member);
        }
        world.report(root);
        world.report(ring);
    }
}
