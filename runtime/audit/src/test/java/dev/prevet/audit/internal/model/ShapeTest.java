package dev.prevet.audit.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapeTest {
    private static Shape shape(String text) {
        String[] parts = text.split(" ", 2);
        return Shape.of(parts[0], parts[1]);
    }

    @ParameterizedTest(name = "{0} contains {1}: {2}")
    @CsvSource(delimiter = '|', textBlock = """
            ANY /orders          | GET /orders          | true
            GET /orders          | ANY /orders          | false
            GET /orders/**       | GET /orders          | true
            GET /orders/**       | GET /orders/{id}/pay | true
            GET /orders/{id}     | GET /orders/7        | true
            GET /orders/{id}     | GET /orders/         | false
            GET /orders/{id}     | GET /orders/**       | false
            GET /files/*.css     | GET /files/a.css     | true
            GET /files/*.css     | GET /files/{name}    | false
            GET /{id:[0-9]+}     | GET /me              | false
            GET /files/{*path}   | GET /files/**        | true
            """)
    void containsWhatItTakesWhole(String outer, String inner, boolean contains) {
        assertThat(shape(outer).contains(shape(inner))).isEqualTo(contains);
    }

    @ParameterizedTest(name = "{0} and {1}")
    @CsvSource(delimiter = '|', textBlock = """
            ANY /a/{id}    | GET /{kind}/7 | [GET /a/7]
            GET /a/**      | ANY /*/b/**   | [GET /a/b/**]
            GET /a         | POST /a       | []
            GET /*.css     | GET /*.js     | []
            ANY /**/x      | GET /a/{id}   | [GET /a/x]
            """)
    void overlapIsWhatBothTake(String one, String other, String common) {
        assertThat(shape(one).overlap(shape(other))).hasToString(common);
    }

    @Test
    void routeKeepsItsIdentityWhenAVariableIsRenamed() {
        Object identity = HttpRoute.of(shape("GET /a/{id}"), "").identity();

        assertThat(HttpRoute.of(shape("GET /a/{key}"), "").identity()).isEqualTo(identity);
        assertThat(HttpRoute.of(shape("GET /a/{id}"), "[all]").identity()).isNotEqualTo(identity);
        assertThat(HttpRoute.of(shape("PUT /a/{id}"), "").identity()).isNotEqualTo(identity);
    }
}
