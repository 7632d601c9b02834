package shop;

import java.util.Arrays;
import org.springframework.stereotype.Component;

@Component
public class Policy {
    public boolean allows(Object item) {
        boolean generated = Arrays.stream(new Throwable().getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith("_SecurityMetadata"));
        System.out.println(generated ? "asked by generated code" : "asked by SpEL");
        return true;
    }
}
