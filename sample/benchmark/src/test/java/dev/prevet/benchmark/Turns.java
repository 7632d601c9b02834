package dev.prevet.benchmark;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.springframework.util.Assert;

/** Lets several JVMs work one at a time, in a fixed order. Each asks for its turn, is given it and ends it with one byte. */
public final class Turns implements Closeable {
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

    /**
     * One JVM's side. Each of its threads calls it: where one thread sets up for all, JMH has the others spin, and they
     * would take the processors from the JVM whose turn it is.
     */
    @State(Scope.Benchmark)
    public static class Seat {
        private Socket socket;
        private CyclicBarrier threads;

        @Setup
        public void take(BenchmarkParams run) throws IOException {
            socket = new Socket(InetAddress.getLoopbackAddress(), Integer.getInteger(PORT));
            socket.setTcpNoDelay(true);
            threads = new CyclicBarrier(run.getThreads());
        }

        void begin() throws IOException, InterruptedException, BrokenBarrierException {
            try {
                if (threads.await() == 0) {
                    socket.getOutputStream().write(0);
                    Assert.state(socket.getInputStream().read() >= 0, "another JVM left before its last turn");
                }
            } finally {
                threads.await();
            }
        }

        void end() throws IOException, InterruptedException, BrokenBarrierException {
            if (threads.await() == 0) {
                socket.getOutputStream().write(0);
            }
        }
    }
}
