package shop;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public class Order {
    private String secret;

    public Long getId() { return 1L; }
    public String getOwner() { return ""; }
    public Status getStatus() { return Status.OPEN; }
    public Boolean getShared() { return true; }
    public @Nullable Boolean getApproved() { return null; }
    public boolean isOpen() { return true; }
    public List<Line> getLines() { return List.of(); }
    public Map<String, Boolean> getFlags() { return Map.of(); }
    protected boolean audit() { return true; }

    public enum Status { OPEN, PAID }

    public record Line(String item, int count) {}

    public static class Rush extends Order {
        public boolean isRush() { return true; }
    }
}
