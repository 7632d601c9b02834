package dev.prevet.audit.internal.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.Type;

class BodyReaderTest {
    interface Service {
        void run();

        void take(long count, Service other);
    }

    @SuppressWarnings("unused") // Only their bytecode is read.
    static class Sample {
        Service first;
        Service second;
        Sample next;

        void throughAVariable() {
            Object held = first;
            ((Service) held).run();
        }

        void afterAnotherValue() {
            Service held = second;
            held.take(1, held);
            held = first;
            held.run();
        }

        void eitherOfTwo(boolean which) {
            (which ? first : second).run();
        }

        void changedInALoop(int times) {
            Sample each = this;
            for (int i = 0; i < times; i++) {
                each.first.run();
                each = each.next;
            }
        }

        void behindAWideArgument(long count, Service other) {
            first.take(count, other);
        }

        void onOnePath(boolean asked) {
            if (asked) {
                first.run();
            }
        }

        boolean caught() {
            try {
                first.run();
                return true;
            } catch (RuntimeException denied) {
                return false;
            }
        }

        void beforeFinally() {
            try {
                first.run();
            } finally {
                next = null;
            }
        }
    }

    private static final Origin FIRST =
            new Origin.InField(new Origin.Argument(0), Type.getInternalName(Sample.class), "first");

    private static Body body(String method) {
        return ClassFile.of(Sample.class)
                .bodies(each -> each.startsWith(method + "("))
                .get(0);
    }

    private static Body.Call lastCallOf(Body body) {
        return body.calls.get(body.calls.size() - 1);
    }

    @ParameterizedTest
    @CsvSource({"throughAVariable, true", "afterAnotherValue, true", "eitherOfTwo, false", "changedInALoop, false"})
    void receiverIsKnownWhereAllPathsAgree(String method, boolean known) {
        assertThat(lastCallOf(body(method)).operands()).containsExactly(known ? FIRST : Origin.UNKNOWN);
    }

    @Test
    void operandsGoBySlot() {
        assertThat(lastCallOf(body("behindAWideArgument")).operands())
                .containsExactly(FIRST, Origin.UNKNOWN, Origin.UNKNOWN, new Origin.Argument(3));
    }

    @ParameterizedTest
    @CsvSource({"throughAVariable, false", "onOnePath, true", "caught, true", "beforeFinally, false"})
    void denialEndsTheMethodUnlessItIsAvoidedOrCaught(String method, boolean returns) {
        Body body = body(method);

        assertThat(body.canReturnPast(Set.of(lastCallOf(body).step()))).isEqualTo(returns);
    }
}
