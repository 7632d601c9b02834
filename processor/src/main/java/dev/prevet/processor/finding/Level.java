package dev.prevet.processor.finding;

/** How a finding is reported. */
public enum Level {
    ERROR,
    WARNING,
    OFF
}
