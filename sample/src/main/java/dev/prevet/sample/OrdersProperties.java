package dev.prevet.sample;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** The settings under {@code orders} in application.yml. */
@ConfigurationProperties("orders")
record OrdersProperties(List<String> publicPaths) {}
