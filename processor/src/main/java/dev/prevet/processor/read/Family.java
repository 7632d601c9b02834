package dev.prevet.processor.read;

/** The groups of annotations that one attribute of an enabling annotation turns on, in the voter chain's order. */
public enum Family {
    PRE_POST("prePostEnabled"),
    SECURED("securedEnabled"),
    JSR250("jsr250Enabled");

    private final String flag;

    Family(String flag) {
        this.flag = flag;
    }

    public String flag() {
        return flag;
    }
}
