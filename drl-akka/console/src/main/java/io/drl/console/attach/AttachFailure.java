package io.drl.console.attach;

import java.io.EOFException;
import java.net.UnknownHostException;
import javax.naming.NameNotFoundException;

/** A target cannot be watched. The message is one line for the user. */
public final class AttachFailure extends Exception {
    private static final long serialVersionUID = 1;

    public AttachFailure(String message) {
        super(message.replaceAll("\\s*\\R\\s*", " "));
    }

    /** What went wrong in the end, without the exceptions that RMI and JNDI wrap around it. */
    public static String reason(Throwable error) {
        Throwable root = error;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String message = root.getMessage();
        if (root instanceof UnknownHostException) {
            return "unknown host " + message;
        } else if (root instanceof NameNotFoundException) {
            return "its registry has nothing named " + message;
        } else if (root instanceof EOFException) {
            return "it closed the connection";
        }
        return message == null || message.isBlank() ? root.getClass().getSimpleName() : message;
    }
}
