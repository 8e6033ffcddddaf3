package io.drl.akka.bench;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Workloads that divide and conquer with an actor for each part. Each is done once it has answered its parent. */
final class Spawning {
    private static final int SEQUENTIAL_SORT = 2048;

    private Spawning() {}

    private record Depth(int levels, Object replyTo) {}

    private record Fibonacci(int n, Object replyTo) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Sort(int[] values, int side, Object replyTo) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Sorted(int[] values, int side) {}

    static void tree(Actors parent, int levels) {
        parent.tell(parent.spawn(Spawning::treeNode), new Depth(levels, parent.self()));
    }

    private static Behavior<Object> treeNode(Actors actors) {
        return Behaviors.receiveMessage(message -> {
            Depth depth = (Depth) message;
            if (depth.levels() == 1) {
                return answer(actors, depth.replyTo(), 1L);
            }
            tree(actors, depth.levels() - 1);
            tree(actors, depth.levels() - 1);
            return adding(actors, depth.replyTo(), 1, 2);
        });
    }

    static void fibonacci(Actors parent, int n) {
        parent.tell(parent.spawn(Spawning::fibonacciNode), new Fibonacci(n, parent.self()));
    }

    private static Behavior<Object> fibonacciNode(Actors actors) {
        return Behaviors.receiveMessage(message -> {
            Fibonacci request = (Fibonacci) message;
            if (request.n() <= 2) {
                return answer(actors, request.replyTo(), 1L);
            }
            fibonacci(actors, request.n() - 1);
            fibonacci(actors, request.n() - 2);
            return adding(actors, request.replyTo(), 0, 2);
        });
    }

    static Behavior<Object> adding(Actors actors, Object replyTo, long sum, int missing) {
        return missing == 0
                ? answer(actors, replyTo, sum)
                : Behaviors.receiveMessage(part -> adding(actors, replyTo, sum + (Long) part, missing - 1));
    }

    private static Behavior<Object> answer(Actors actors, Object replyTo, Object answer) {
        actors.tell(replyTo, answer);
        return actors.done();
    }

    /** Answers with the length of the result's sorted prefix. */
    static void quicksort(Actors top, int size) {
        Object client = top.self();
        top.spawn(actors -> {
            sort(actors, new SplittableRandom(1).ints(size).toArray(), 0);
            return Behaviors.receiveMessage(message -> {
                int[] values = ((Sorted) message).values();
                int sorted = 1;
                while (sorted < values.length && values[sorted - 1] <= values[sorted]) {
                    sorted++;
                }
                return answer(actors, client, (long) sorted);
            });
        });
    }

    private static void sort(Actors parent, int[] values, int side) {
        parent.tell(parent.spawn(Spawning::sorter), new Sort(values, side, parent.self()));
    }

    private static Behavior<Object> sorter(Actors actors) {
        return Behaviors.receiveMessage(message -> {
            Sort request = (Sort) message;
            int[] values = request.values();
            if (values.length <= SEQUENTIAL_SORT) {
                Arrays.sort(values);
                return answer(actors, request.replyTo(), new Sorted(values, request.side()));
            }
            int pivot = values[values.length / 2];
            sort(actors, Arrays.stream(values).filter(value -> value < pivot).toArray(), 0);
            sort(actors, Arrays.stream(values).filter(value -> value > pivot).toArray(), 1);
            Arrays.fill(values, pivot);
            return merging(actors, request, 2);
        });
    }

    private static Behavior<Object> merging(Actors actors, Sort request, int missing) {
        if (missing == 0) {
            return answer(actors, request.replyTo(), new Sorted(request.values(), request.side()));
        }
        return Behaviors.receiveMessage(message -> {
            Sorted part = (Sorted) message;
            int offset = part.side() == 0 ? 0 : request.values().length - part.values().length;
            System.arraycopy(part.values(), 0, request.values(), offset, part.values().length);
            return merging(actors, request, missing - 1);
        });
    }
}
