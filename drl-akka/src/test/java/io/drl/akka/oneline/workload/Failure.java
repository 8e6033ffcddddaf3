package io.drl.akka.oneline.workload;

/** How an actor's failure is handled, and the failure itself. */
enum Failure {
    RESTART,
    BACK_OFF,
    RESUME,
    STOP,
    UNSUPERVISED;

    static final class Thrown extends RuntimeException {
        private static final long serialVersionUID = 1;

        Thrown(String actor) {
            super(actor + " fails", null, false, false);
        }
    }
}
