package dev.prevet.runtime.internal.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

class CallSitesTest {
    private final CallSites<String> sites = new CallSites<>();

    private static Method append(Class<?> parameter) {
        return ClassUtils.getMethod(StringBuilder.class, "append", parameter);
    }

    @Test
    void overloadsAndClassesThatShareASlotAreToldApart() {
        sites.putIfAbsent(append(int.class), StringBuilder.class, "int");
        sites.putIfAbsent(append(long.class), StringBuilder.class, "long");

        assertThat(sites.get(append(int.class), StringBuilder.class)).isEqualTo("int");
        assertThat(sites.get(append(long.class), StringBuilder.class)).isEqualTo("long");
        assertThat(sites.get(append(char.class), StringBuilder.class)).isNull();
        assertThat(sites.get(append(int.class), StringBuffer.class)).isNull();
    }

    @Test
    void firstValueStays() {
        assertThat(sites.putIfAbsent(append(int.class), StringBuilder.class, "first"))
                .isEqualTo("first");
        assertThat(sites.putIfAbsent(append(int.class), StringBuilder.class, "second"))
                .isEqualTo("first");
    }

    @Test
    void nothingIsLostOrMixedUpWhileThreadsMakeItGrow() {
        List<Class<?>> types = List.of(String.class, Integer.class, List.class, Map.class);
        List<Method> methods = List.of(Arrays.class.getMethods());

        types.parallelStream()
                .forEach(type -> methods.forEach(method -> {
                    sites.putIfAbsent(method, type, type + " " + method);
                    assertThat(sites.get(method, type)).isEqualTo(type + " " + method);
                }));

        types.forEach(type ->
                methods.forEach(method -> assertThat(sites.get(method, type)).isEqualTo(type + " " + method)));
    }
}
