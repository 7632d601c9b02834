package dev.prevet.benchmark;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.Assert;

/** Lets several JVMs work one at a time, in a fixed order. Each asks for its turn, is given it and ends it with one byte. */
final class Turns implements Closeable {
    private static final String PORT = "benchmark.turns";
    private static final int START_MILLIS = 180_000;

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final List<Socket> seats = new ArrayList<>();

    Turns() throws IOException {
        server.setSoTimeout(START_MILLIS);
    }

    /** What a JVM needs to take a {@link Seat}. */
    String jvmOption() {
        return "-D" + PORT + "=" + server.getLocalPort();
    }

    /** Waits for so many JVMs, and gives them turns until one leaves. */
    void give(int jvms) throws IOException {
        while (seats.size() < jvms) {
            seats.add(server.accept());
        }
        for (int turn = 0; ; turn++) {
            Socket seat = seats.get(turn % jvms);
            if (seat.getInputStream().read() < 0) {
                return;
            }
            seat.getOutputStream().write(0);
            if (seat.getInputStream().read() < 0) {
                return;
            }
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket seat : seats) {
            seat.close();
        }
    }

    /** One JVM's side. */
    static final class Seat {
        private final Socket socket = new Socket(InetAddress.getLoopbackAddress(), Integer.getInteger(PORT));

        Seat() throws IOException {
            socket.setTcpNoDelay(true);
        }

        void begin() throws IOException {
            socket.getOutputStream().write(0);
            Assert.state(socket.getInputStream().read() >= 0, "another JVM left before its last turn");
        }

        void end() throws IOException {
            socket.getOutputStream().write(0);
        }
    }
}
