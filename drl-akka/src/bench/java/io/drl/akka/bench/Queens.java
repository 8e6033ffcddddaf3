package io.drl.akka.bench;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.Arrays;

/** N-Queens: a master deals partial boards to workers, which send back the boards one row on, or solve them. */
final class Queens {
    private static final int SOLVED_FROM_ROW = 4;

    private Queens() {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Board(int[] columns) {}

    static void solve(Actors top, int size, int workers) {
        Object client = top.self();
        Object master = top.spawn(actors -> master(actors, size, workers, client));
        top.tell(master, new Board(new int[0]));
    }

    private static Behavior<Object> master(Actors actors, int size, int workers, Object client) {
        Object self = actors.self();
        Object[] pool = new Object[workers];
        Arrays.setAll(pool, i -> actors.spawn(own -> worker(own, size, self)));
        long[] dealtAnsweredFound = new long[3];
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Board) {
                actors.tell(pool[(int) (dealtAnsweredFound[0]++ % workers)], message);
                return Behaviors.same();
            }
            dealtAnsweredFound[2] += (Long) message;
            if (++dealtAnsweredFound[1] == dealtAnsweredFound[0]) {
                actors.tell(client, dealtAnsweredFound[2]);
            }
            return Behaviors.same();
        });
    }

    private static Behavior<Object> worker(Actors actors, int size, Object master) {
        return Behaviors.receiveMessage(message -> {
            int[] columns = ((Board) message).columns();
            int row = columns.length;
            for (int column = 0; row < SOLVED_FROM_ROW && column < size; column++) {
                if (fits(columns, row, column)) {
                    int[] next = Arrays.copyOf(columns, row + 1);
                    next[row] = column;
                    actors.tell(master, new Board(next));
                }
            }
            actors.tell(master, row < SOLVED_FROM_ROW ? 0L : count(Arrays.copyOf(columns, size), row));
            return Behaviors.same();
        });
    }

    private static long count(int[] columns, int row) {
        long solutions = row == columns.length ? 1 : 0;
        for (int column = 0; row < columns.length && column < columns.length; column++) {
            if (fits(columns, row, column)) {
                columns[row] = column;
                solutions += count(columns, row + 1);
            }
        }
        return solutions;
    }

    private static boolean fits(int[] columns, int row, int column) {
        for (int above = 0; above < row; above++) {
            if (columns[above] == column || Math.abs(columns[above] - column) == row - above) {
                return false;
            }
        }
        return true;
    }
}
